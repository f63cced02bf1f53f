package org.gii.models.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Scope;
import org.gii.api.model.Period;

/** The outcome of a dynamic model in the periods so far, as its formula sees it. */
final class Past {
    private final Dynamics dynamics;
    private final Coding coding;
    private final List<List<Expr>> periods = new ArrayList<>();

    /**
     * How an outcome's parts read in a formula.
     *
     * @param labels the labels of its levels; none if it is a number
     * @param values the number that each part stands for
     * @param categorical whether it enters as dummies, and not as a number
     */
    record Coding(List<String> labels, List<Double> values, boolean categorical) {
        static final Coding NUMBER = new Coding(List.of(), List.of(1.0), false);
        static final Coding BINARY = new Coding(List.of("0", "1"), List.of(1.0), false);

        /** Returns the coding of labelled levels, which are numbers if they all read as such and have an order. */
        static Coding of(List<String> labels, boolean ordered) {
            boolean numbers = ordered && labels.stream().allMatch(label -> label.matches("-?\\d+(\\.\\d+)?"));
            List<Double> values = IntStream.range(0, labels.size())
                    .mapToObj(j -> numbers ? Double.parseDouble(labels.get(j)) : j)
                    .toList();
            return new Coding(labels, values, !numbers);
        }
    }

    Past(Dynamics dynamics, Coding coding) {
        this.dynamics = dynamics;
        this.coding = coding;
    }

    /** Adds a period: what {@link Period#observe} returned, except before the process has begun. */
    void add(List<Expr> carried, Timeline.Phase phase) {
        periods.add(carried.stream()
                .map(part -> part instanceof Choice choice
                        ? phase.blank().branch(Choice.NEVER, choice)
                        : phase.blank().select(Choice.NEVER, part))
                .toList());
    }

    /** Returns the scope in which the outcome's name stands for this past. */
    Scope scope(Scope data) {
        return new OutcomeScope(data, dynamics, coding.categorical(), this::number, this::levels);
    }

    /** Returns the indicator of one level in a period. */
    Expr level(int period, int level) {
        return parts(period).get(level);
    }

    private Expr number(int period) {
        List<Expr> parts = parts(period);
        return IntStream.range(0, parts.size())
                .mapToObj(j -> parts.get(j).times(coding.values().get(j)))
                .reduce(Expr::plus)
                .orElseThrow();
    }

    private List<Regressor> levels(int period) {
        List<Expr> parts = parts(period);
        if (coding.labels().isEmpty()) {
            throw InputException.at("model.formula", dynamics.outcome() + " is a number, so it has no levels");
        }
        List<Expr> indicators =
                parts.size() == 1 ? List.of(parts.get(0).asChoice().not(), parts.get(0)) : parts;
        return IntStream.range(0, indicators.size())
                .mapToObj(j -> new Regressor(coding.labels().get(j), indicators.get(j)))
                .toList();
    }

    private List<Expr> parts(int period) {
        boolean fromZero =
                dynamics.initial() == Dynamics.Initial.ZERO || dynamics.initial() == Dynamics.Initial.SIMULATE;
        return period >= 0
                ? periods.get(period)
                : Collections.nCopies(coding.values().size(), fromZero ? Choice.NEVER : Expr.constant(Double.NaN));
    }
}
