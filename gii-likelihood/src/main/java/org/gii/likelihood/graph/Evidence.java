package org.gii.likelihood.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.estimator.Equation;
import org.gii.api.estimator.Estimation;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Numbering;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;

/**
 * What the data say about one outcome in one period.
 *
 * @param parts the outcome in the model: an indicator for each level, or one value
 * @param recorded its number or level, which is known everywhere but means something only where it counts
 * @param counts where it enters the likelihood
 * @param selected whether a choice decides if it is seen
 * @param isHidden whether some unit lacks it although it is simulated, and has a later outcome
 * @param hasGaps whether it does not count, for whatever reason, for some unit that has a later outcome
 */
record Evidence(
        String name,
        int period,
        Response response,
        List<Expr> parts,
        Expr recorded,
        Choice counts,
        boolean selected,
        boolean isHidden,
        boolean hasGaps) {
    private static final int UNTOLD = -1;

    /** Returns the outcomes of some data, in the order of time. */
    static List<Evidence> of(Estimation estimation, Numbering numbering) {
        List<Equation> equations = withSelections(
                estimation.equations().stream()
                        .filter(equation -> !equation.explained().isConstant(0))
                        .filter(equation ->
                                !(equation.observation().simulated().get(0).node() instanceof Node.Revealed))
                        .toList(),
                numbering);
        Map<Integer, Choice> fromPeriod = new HashMap<>();
        Choice later = Choice.NEVER;
        for (int e = equations.size() - 1; e >= 0; e--) {
            later = later.or(counts(equations.get(e)));
            fromPeriod.put(equations.get(e).period(), later);
        }
        List<Expr> conditions = new ArrayList<>();
        for (Equation equation : equations) {
            Observation observation = equation.observation();
            Choice gap = counts(equation).not().and(Objects.requireNonNull(fromPeriod.get(equation.period())));
            conditions.add(gap.and(observation.simulated().get(0).isKnown())
                    .and(observation.given().orZero().asChoice().not()));
            conditions.add(gap);
        }
        double[] totals = estimation.sample().sum(conditions);
        return IntStream.range(0, equations.size())
                .mapToObj(e -> {
                    Observation observation = equations.get(e).observation();
                    return new Evidence(
                            observation.name(),
                            equations.get(e).period(),
                            asCensored(observation.response()),
                            observation.simulated(),
                            filled(equations.get(e).recorded()),
                            counts(equations.get(e)),
                            observation.seen().isRandom(),
                            totals[2 * e] > 0,
                            totals[2 * e + 1] > 0);
                })
                .toList();
    }

    /** Returns a value without shocks with a harmless number where it is missing, and no outcome that needs it counts. */
    static Expr filled(Expr value) {
        return value instanceof Choice
                ? value.orZero()
                : value.orZero().plus(value.isKnown().not());
    }

    /** Returns the data's counterpart of a part. */
    Expr recordedPart(int index) {
        if (response instanceof Response.Censored censored) {
            return Observation.censored(name, recorded, censored.left(), censored.right())
                    .simulated()
                    .get(0);
        }
        return response instanceof Response.Continuous ? recorded : recorded.is(parts.size() == 1 ? 1 : index);
    }

    /** Reads a number that max() and min() hold within constant limits as censored, with a probability at each limit. */
    private static Response asCensored(Response response) {
        if (!(response instanceof Response.Continuous number)) {
            return response;
        }
        Response.Censored limited = limited(number.value(), 2);
        return Double.isInfinite(limited.left()) && Double.isInfinite(limited.right()) ? response : limited;
    }

    private static Response.Censored limited(Expr value, int mostLimits) {
        // A minimum is recorded as the negative of the maximum of the negatives.
        boolean least = isNegation(value);
        Expr top = least ? value.operands().get(0) : value;
        for (int side = 0; mostLimits > 0 && top.node() == Operator.MAX && side < 2; side++) {
            Expr other = top.operands().get(1 - side);
            if (top.operands().get(side).node() instanceof Node.Constant limit && (!least || isNegation(other))) {
                Response.Censored inner = limited(least ? other.operands().get(0) : other, mostLimits - 1);
                return new Response.Censored(
                        inner.latent(),
                        least ? inner.left() : Math.max(inner.left(), limit.value()),
                        least ? Math.min(inner.right(), -limit.value()) : inner.right());
            }
        }
        return new Response.Censored(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private static boolean isNegation(Expr value) {
        return value.node() == Operator.MULTIPLY && value.operands().get(1).isConstant(-1);
    }

    private static Choice counts(Equation equation) {
        return equation.explained().and(equation.recorded().isKnown());
    }

    /** Adds, before each outcome whose selection no column records, that selection as its presence shows it. */
    private static List<Equation> withSelections(List<Equation> equations, Numbering numbering) {
        Set<Integer> recorded = new HashSet<>();
        for (Equation equation : equations) {
            Choice seen = equation.observation().seen();
            // An outcome that the data show only in some periods, as they do a stop, cannot vouch for a selection.
            if (seen.isRandom() || seen.isConstant(1)) {
                equation.observation().simulated().forEach(part -> recorded.add(numbering.of(part)));
            }
        }
        // The recorded outcomes on which an expression rests, and UNTOLD for any shock that it reaches past them.
        Traversal<Set<Integer>> sources = new Traversal<>(
                expr -> !expr.isRandom()
                        ? Set.of()
                        : recorded.contains(numbering.of(expr)) ? Set.of(numbering.of(expr)) : null,
                (expr, operands) -> operands.isEmpty()
                        ? Set.of(UNTOLD)
                        : operands.stream().flatMap(Set::stream).collect(Collectors.toSet()));
        Set<Integer> implied = new HashSet<>();
        List<Equation> all = new ArrayList<>();
        for (Equation equation : equations) {
            Choice seen = equation.observation().seen();
            Set<Integer> read = sources.valueOf(seen);
            boolean untold = read.contains(UNTOLD)
                    || read.contains(
                            numbering.of(equation.observation().simulated().get(0)));
            if (untold && implied.add(numbering.of(seen))) {
                all.add(new Equation(
                        equation.period(),
                        Observation.binary("whether " + equation.observation().name() + " is seen", seen),
                        equation.recorded().isKnown(),
                        equation.explained()));
            }
            all.add(equation);
        }
        return all;
    }
}
