package org.gii.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gii.api.InputException;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.model.Response;
import org.gii.api.sample.Outcome;

/** The outcomes of a sample, with what each of their parts stands for in the observed and in the simulated data. */
final class Outcomes {
    /** Ends the name of the outcome that says whether a censored one is at a limit. */
    static final String CENSORING = " censoring";

    static final String UNCENSORED = "none";

    private static final List<String> BINARY = List.of("0", "1");

    private final int periods;
    private final Map<Choice, Choice> choices = new HashMap<>();
    private final Map<String, Series> series = new LinkedHashMap<>();
    private final Map<Node.Outcome, Expr> observed = new HashMap<>();
    private final Map<Node.Outcome, Expr> simulated = new HashMap<>();

    Outcomes(List<Mask> masks, int periods) {
        this.periods = periods;
        // The order within a period matters, and an outcome may be absent from the first.
        List<String> order = masks.stream()
                .sorted(Comparator.comparingInt(mask -> -mask.entry().period()))
                .map(mask -> mask.entry().observation().name())
                .distinct()
                .toList();
        masks.stream()
                .sorted(Comparator.comparingInt(
                        mask -> order.indexOf(mask.entry().observation().name())))
                .forEach(this::add);
    }

    List<Outcome> list() {
        return series.entrySet().stream()
                .map(named -> new Outcome(
                        named.getKey(),
                        named.getValue().levels,
                        named.getValue().ordered,
                        List.copyOf(named.getValue().cells)))
                .toList();
    }

    Expr observed(Node.Outcome part) {
        return Objects.requireNonNull(observed.get(part), "not an outcome of this sample");
    }

    Expr simulated(Node.Outcome part) {
        return Objects.requireNonNull(simulated.get(part), "not an outcome of this sample");
    }

    private void add(Mask mask) {
        String name = mask.entry().observation().name();
        Response response = mask.entry().observation().response();
        // A number's statistics have a placeholder for where it is seen, but those of levels need an outcome for it.
        if (mask.inferred() && !(response instanceof Response.Continuous)) {
            Mask selection = mask.ofSelection();
            discrete(
                    series(name + " seen", BINARY, true),
                    selection,
                    selection.recorded(),
                    List.of(mask.seen().not(), mask.seen()),
                    List.of());
        }
        if (response instanceof Response.Binary binary) {
            discrete(
                    series(name, BINARY, true),
                    mask,
                    mask.recorded(),
                    List.of(binary.choice().not(), binary.choice()),
                    List.of());
        } else if (response instanceof Response.Discrete discrete) {
            Category.Rule rule = discrete.category().rule();
            List<Choice> available = rule instanceof Category.Highest highest ? highest.available() : List.of();
            discrete(
                    series(name, discrete.levels(), rule instanceof Category.Ordered),
                    mask,
                    mask.recorded(),
                    discrete.category().indicators(),
                    available);
        } else if (response instanceof Response.Continuous continuous) {
            continuous(series(name, List.of(), false), mask, mask.recorded(), continuous.value(), mask.seen());
        } else if (response instanceof Response.Censored censored) {
            censored(name, mask, censored);
        } else {
            throw new InputException("the engine does not know the kind of outcome " + response);
        }
    }

    private void censored(String name, Mask mask, Response.Censored censored) {
        List<String> levels = new ArrayList<>(List.of(UNCENSORED));
        List<Expr> cuts = new ArrayList<>();
        Expr level = Expr.constant(0);
        if (Double.isFinite(censored.left())) {
            levels.add(0, "left");
            cuts.add(Expr.constant(censored.left()));
            level = mask.recorded().minus(censored.left()).isPositive();
        }
        if (Double.isFinite(censored.right())) {
            levels.add("right");
            cuts.add(Expr.constant(censored.right()));
            level = level.plus(Expr.constant(censored.right())
                    .minus(mask.recorded())
                    .isPositive()
                    .not());
        }
        Category category = Category.ordered(censored.latent(), cuts);
        int inside = levels.indexOf(UNCENSORED);
        discrete(series(name + CENSORING, List.copyOf(levels), true), mask, level, category.indicators(), List.of());
        Expr recorded = level.is(inside).select(mask.recorded(), Expr.constant(Double.NaN));
        continuous(
                series(name, List.of(), false),
                mask,
                recorded,
                censored.latent(),
                mask.seen().and(category.is(inside)));
    }

    private void discrete(Series outcome, Mask mask, Expr level, List<Choice> indicators, List<Choice> available) {
        List<Expr> parts = new ArrayList<>();
        List<Choice> open = new ArrayList<>();
        Choice shown = mask.seen().and(mask.kept()).and(mask.stays());
        for (int j = 0; j < indicators.size(); j++) {
            Choice part = part(outcome, mask, j, level.is(j), shown.and(indicators.get(j)))
                    .asChoice();
            parts.add(part);
            if (!mask.seen().isRandom()) {
                choices.put(indicators.get(j), part);
            }
            open.add(
                    available.isEmpty()
                            ? Choice.ALWAYS
                            : available.get(j).orZero().asChoice());
        }
        // A placeholder of its own would pass for one more level, and so for a rival of the others.
        Choice seen = !shown.isConstant(1)
                ? Expr.sum(parts).asChoice()
                : mask.compared().or(mask.given());
        outcome.set(mask, seen, parts, open);
    }

    private void continuous(Series outcome, Mask mask, Expr recorded, Expr value, Choice selected) {
        Expr raw = part(outcome, mask, 1, recorded.orZero(), value);
        if (selected.isConstant(1) && mask.stays().isConstant(1)) {
            outcome.set(mask, mask.compared().or(mask.given()), List.of(raw), List.of());
        } else {
            // Where an observed choice selects, statistics should see that the two are one.
            Choice same = mask.given().isConstant(0) && !selected.isConstant(1) ? choices.get(selected) : null;
            Choice own = (same == null ? selected.and(mask.kept()) : mask.kept()).and(mask.stays());
            Choice seen = own.isConstant(1)
                    ? mask.compared()
                    : part(outcome, mask, 0, recorded.isKnown(), own).asChoice();
            seen = same == null ? seen : seen.and(same);
            outcome.set(mask, seen, List.of(seen.times(raw)), List.of());
        }
    }

    /** Returns what stands for one part: the data where nothing is explained, and otherwise a placeholder. */
    private Expr part(Series outcome, Mask mask, int part, Expr inData, Expr inModel) {
        Expr given = mask.given().select(inData, Choice.NEVER);
        if (mask.compared().isConstant(0)) {
            return given.orZero();
        }
        Node.Outcome node = new Node.Outcome(outcome.index, mask.entry().period(), part);
        observed.put(node, mask.compared().select(inData, given).orZero());
        simulated.put(node, mask.compared().select(inModel, given));
        return Expr.of(node);
    }

    private Series series(String name, List<String> levels, boolean ordered) {
        Series found = series.computeIfAbsent(name, unseen -> new Series(series.size(), levels, ordered, periods));
        if (!found.levels.equals(levels)) {
            throw new InputException(
                    "the model observes " + name + " as different kinds of outcome in different periods");
        }
        return found;
    }

    private static final class Series {
        final int index;
        final List<String> levels;
        final boolean ordered;
        final List<Outcome.Cell> cells;
        private Choice begun = Choice.NEVER;

        Series(int index, List<String> levels, boolean ordered, int periods) {
            this.index = index;
            this.levels = levels;
            this.ordered = ordered;
            Outcome.Cell empty = new Outcome.Cell(
                    Choice.NEVER,
                    Choice.NEVER,
                    Collections.nCopies(Math.max(1, levels.size()), Choice.NEVER),
                    Collections.nCopies(levels.size(), Choice.ALWAYS),
                    Choice.NEVER);
            this.cells = new ArrayList<>(Collections.nCopies(periods, empty));
        }

        void set(Mask mask, Choice seen, List<Expr> parts, List<Choice> available) {
            cells.set(
                    mask.entry().period(),
                    new Outcome.Cell(
                            mask.compared(),
                            seen,
                            List.copyOf(parts),
                            List.copyOf(available),
                            begun.and(mask.given())));
            begun = begun.or(mask.compared());
        }
    }
}
