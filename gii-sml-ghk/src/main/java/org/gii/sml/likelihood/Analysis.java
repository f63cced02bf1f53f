package org.gii.sml.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gii.api.estimator.Equation;
import org.gii.api.estimator.Estimation;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;
import org.gii.api.sample.Stop;
import org.gii.likelihood.graph.Jumps;
import org.jspecify.annotations.Nullable;

/** Reads a model's equations as a Gaussian system, putting the data in place of each earlier outcome that is observed. */
final class Analysis {
    private final List<Expr> columns = new ArrayList<>();
    private final Map<Expr, Integer> places = new HashMap<>();
    private final List<GaussianSystem.Latent> latents = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<Expr, Equation> observed = new HashMap<>();
    private final Set<Equation> incomplete = new HashSet<>();
    private final Map<Expr, Affine> thresholds = new HashMap<>();
    private final Traversal<Affine> forms = new Traversal<>(this::shortcut, Affine::combine);
    private final Jumps jumps = new Jumps();
    private int hiddenChoices;

    Analysis(Estimation estimation) {
        List<Equation> equations = estimation.equations();
        // Nothing that counts depends on the outcomes after a history's end.
        List<Stop> stops = estimation.sample().stops();
        double[] missing = estimation
                .sample()
                .sum(equations.stream()
                        .<Expr>map(equation -> isHidden(equation)
                                .and(
                                        stops.isEmpty()
                                                ? Choice.ALWAYS
                                                : stops.get(equation.period()).present()))
                        .toList());
        for (int e = 0; e < missing.length; e++) {
            Equation equation = equations.get(e);
            equation.observation()
                    .simulated()
                    .forEach(part -> observed.put(threshold(part).orElse(part), equation));
            if (missing[e] > 0) {
                incomplete.add(equation);
            }
        }
        List<Equation> explained = equations.stream()
                .filter(equation -> !equation.explained().isConstant(0))
                .toList();
        requireNoSelectionByExit(explained, stops);
        explained.forEach(this::imply);
        explained.forEach(this::link);
    }

    /** Returns the expressions that the likelihood reads for each unit. */
    List<Expr> columns() {
        return columns;
    }

    GaussianSystem system() {
        Traversal<Boolean> usesData = new Traversal<>(
                expr -> expr.node() instanceof Node.Data ? true : null, (expr, operands) -> operands.contains(true));
        int[] varying = latents.stream()
                .flatMapToInt(latent -> Arrays.stream(latent.loadings()))
                .distinct()
                .filter(c -> usesData.valueOf(columns.get(c)))
                .toArray();
        return new GaussianSystem(List.copyOf(latents), List.copyOf(links), hiddenChoices, varying, columns.size());
    }

    /** Returns the parameters on which the loadings depend. */
    BitSet parametersOfCovariance() {
        BitSet found = new BitSet();
        Traversal<Boolean> search = new Traversal<>(expr -> null, (expr, operands) -> {
            if (expr.node() instanceof Node.Parameter parameter) {
                found.set(parameter.index());
            }
            return true;
        });
        latents.forEach(
                latent -> Arrays.stream(latent.loadings()).forEach(column -> search.valueOf(columns.get(column))));
        return found;
    }

    private void link(Equation equation) {
        Response response = equation.observation().response();
        select(equation);
        if (response instanceof Response.Binary binary) {
            Affine unused = choice(threshold(binary.choice())
                    .orElseThrow(() -> Affine.refusal("has a choice that is not one threshold")));
        } else if (response instanceof Response.Continuous continuous) {
            Expr value = continuous.value();
            Affine form = Affine.combine(
                    value, value.operands().stream().map(forms::valueOf).toList());
            links.add(new Link.Value(
                    latent(form), column(used(equation)), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        } else if (response instanceof Response.Censored censored) {
            links.add(new Link.Value(
                    latent(forms.valueOf(censored.latent())),
                    column(used(equation)),
                    censored.left(),
                    censored.right()));
        } else if (response instanceof Response.Discrete discrete
                && discrete.category().rule() instanceof Category.Ordered ordered) {
            int[] cuts = ordered.cuts().stream().mapToInt(this::fixedColumn).toArray();
            links.add(new Link.Interval(latent(forms.valueOf(ordered.latent())), column(used(equation)), cuts));
        } else if (response instanceof Response.Discrete discrete
                && discrete.category().rule() instanceof Category.Highest highest) {
            int[] utilities = highest.utilities().stream()
                    .map(forms::valueOf)
                    .mapToInt(this::latent)
                    .toArray();
            links.add(new Link.Highest(
                    utilities,
                    column(used(equation)),
                    highest.available().stream().mapToInt(this::column).toArray()));
        } else {
            throw Affine.refusal(
                    "has an outcome of another kind, " + equation.observation().name());
        }
    }

    /** The end of the rows does not show a choice in the last period, where an outcome that it selects would. */
    private void requireNoSelectionByExit(List<Equation> equations, List<Stop> stops) {
        Set<Expr> untold = stops.stream()
                .flatMap(stop -> threshold(stop.condition()).stream())
                .filter(exit -> incomplete.contains(observed.get(exit)))
                .collect(Collectors.toSet());
        Traversal<Boolean> reads = new Traversal<>(
                expr -> untold.contains(expr) ? Boolean.TRUE : observed.containsKey(expr) ? Boolean.FALSE : null,
                (expr, operands) -> operands.contains(true));
        for (Equation equation : equations) {
            if (!untold.isEmpty() && reads.valueOf(equation.observation().seen())) {
                throw Affine.refusal("selects " + equation.observation().name() + " by a stop that no column records");
            }
        }
    }

    /** Where no column records the choice by which an outcome is seen, whether the outcome is there does. */
    private void imply(Equation equation) {
        Choice seen = equation.observation().seen();
        threshold(seen)
                .ifPresent(threshold -> observed.putIfAbsent(
                        threshold,
                        new Equation(
                                equation.period(),
                                Observation.binary("", seen),
                                equation.recorded().isKnown(),
                                equation.explained())));
    }

    /** Makes sure that the choice by which an outcome is seen enters the likelihood. */
    private void select(Equation equation) {
        Choice seen = equation.observation().seen();
        Optional<Expr> implied = threshold(seen)
                .filter(own -> Objects.requireNonNull(observed.get(own))
                        .observation()
                        .name()
                        .isEmpty());
        if (implied.isPresent()) {
            Affine unused = choice(implied.get());
        } else {
            Traversal<Boolean> told = new Traversal<>(
                    expr -> (!expr.isRandom() || observed.containsKey(expr))
                            ? Boolean.TRUE
                            : expr.operands().isEmpty() ? Boolean.FALSE : null,
                    (expr, operands) -> !operands.contains(false));
            if (!told.valueOf(seen)) {
                throw Affine.refusal("sees " + equation.observation().name()
                        + " under a condition that is neither observed nor one threshold");
            }
        }
    }

    private @Nullable Affine shortcut(Expr expr) {
        Equation equation = observed.get(expr);
        if (!expr.isRandom()) {
            return Affine.of(expr);
        } else if (expr.node() == Operator.POSITIVE
                && (equation == null || equation.observation().response() instanceof Response.Binary)) {
            return choice(expr);
        } else if (equation == null) {
            return null;
        }
        Observation observation = equation.observation();
        if (observation.response() instanceof Response.Continuous continuous) {
            // A number that is not always seen stays a sum of shocks, on which the likelihood conditions where it is.
            return incomplete.contains(equation) || !continuous.seen().isConstant(1)
                    ? null
                    : Affine.of(equation.recorded());
        } else if (incomplete.contains(equation)) {
            throw Affine.refusal("depends on missing values of " + observation.name()
                    + ", which it can integrate out only for a binary choice");
        } else if (observation.response() instanceof Response.Censored censored) {
            return Affine.of(Observation.censored("", equation.recorded(), censored.left(), censored.right())
                    .simulated()
                    .get(0));
        }
        return Affine.of(equation.recorded().is(observation.simulated().indexOf(expr)));
    }

    /** Links a threshold the first time that it is met, and returns its value: the data's, or else a hidden choice. */
    private Affine choice(Expr threshold) {
        Affine known = thresholds.get(threshold);
        if (known != null) {
            return known;
        }
        Equation equation = observed.get(threshold);
        Expr recorded = Expr.constant(Double.NaN);
        if (equation != null) {
            recorded = equation.observation().simulated().contains(threshold)
                    ? equation.recorded()
                    : Choice.ALWAYS.minus(equation.recorded());
        }
        int hidden = equation == null || incomplete.contains(equation) ? hiddenChoices++ : -1;
        if (equation == null || hidden >= 0 || !equation.explained().isConstant(0)) {
            Expr used = equation == null ? recorded : equation.explained().select(recorded, Expr.constant(Double.NaN));
            links.add(
                    new Link.Threshold(latent(forms.valueOf(threshold.operands().get(0))), column(used), hidden));
        }
        Affine value = hidden < 0
                ? Affine.of(recorded)
                : new Affine(
                        recorded.orZero(),
                        Map.of(-1 - hidden, recorded.isKnown().not()));
        thresholds.put(threshold, value);
        return value;
    }

    private int latent(Affine form) {
        SortedMap<Integer, Expr> terms = new TreeMap<>(form.terms());
        Map<Integer, Expr> shocks = terms.tailMap(0);
        Map<Integer, Expr> choices = terms.headMap(0);
        latents.add(new GaussianSystem.Latent(
                column(form.mean()),
                shocks.keySet().stream().mapToInt(key -> key).toArray(),
                shocks.values().stream().mapToInt(this::column).toArray(),
                choices.keySet().stream().mapToInt(key -> -1 - key).toArray(),
                choices.values().stream().mapToInt(this::column).toArray()));
        return latents.size() - 1;
    }

    private int fixedColumn(Expr expr) {
        Affine form = forms.valueOf(expr);
        if (!form.isFixed()) {
            throw Affine.refusal("has a random cut point");
        }
        return column(form.mean());
    }

    private int column(Expr expr) {
        return places.computeIfAbsent(expr, unseen -> {
            columns.add(jumps.inWhole(expr));
            return columns.size() - 1;
        });
    }

    private static Expr used(Equation equation) {
        return equation.explained().select(equation.recorded(), Expr.constant(Double.NaN));
    }

    /** Returns where an outcome is simulated but not recorded. */
    private static Choice isHidden(Equation equation) {
        Observation observation = equation.observation();
        return observation
                .simulated()
                .get(0)
                .isKnown()
                .and(observation.given().orZero().asChoice().not())
                .and(equation.recorded().isKnown().not());
    }

    /** Returns the threshold that a choice is, or is the opposite of. */
    private static Optional<Expr> threshold(Expr choice) {
        Expr inner =
                choice.node() == Operator.SUBTRACT && choice.operands().get(0).isConstant(1)
                        ? choice.operands().get(1)
                        : choice;
        return inner.node() == Operator.POSITIVE && inner.isRandom() ? Optional.of(inner) : Optional.empty();
    }
}
