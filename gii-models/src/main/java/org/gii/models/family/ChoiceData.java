package org.gii.models.family;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Scope;

/** Choice data, long or wide: which alternative was chosen, which were available, and the traits of each. */
final class ChoiceData {
    private final Panel panel;
    private final List<String> alternatives;
    private final Dynamics dynamics;
    private final DataScope data;
    private final boolean isLong;
    private final boolean marked;

    ChoiceData(Panel panel, Panel fitted, List<String> alternatives, Dynamics dynamics) {
        this.panel = panel;
        this.alternatives = alternatives;
        this.dynamics = dynamics;
        this.data = dynamics.scope(panel, fitted);
        this.isLong = !panel.alternatives().isEmpty();
        for (String found : panel.alternatives()) {
            if (alternatives.stream().noneMatch(found::equalsIgnoreCase)) {
                throw InputException.at(
                        "model.alternatives",
                        "the data have rows for '" + found + "', which is not listed; list it or remove its rows");
            }
        }
        if (isLong && panel.equals(fitted)) {
            alternatives.stream().filter(listed -> !hasRows(listed)).findFirst().ifPresent(listed -> {
                throw InputException.at(
                        "model.alternatives", Names.unknown("alternative", listed, panel.alternatives()));
            });
        }
        marked = isLong
                && panel.has(dynamics.outcome())
                && holdsMarks(panel.table().column(dynamics.outcome()));
        if (marked) {
            requireOneChosen();
        }
    }

    /** Returns the scope of the chooser's traits. */
    Scope chooser() {
        return data;
    }

    /** Returns the scope in which a name is the trait of one alternative. */
    Scope alternative(int j) {
        String alternative = alternatives.get(j);
        boolean absent = isLong && !hasRows(alternative);
        UnaryOperator<String> own = name -> {
            String full = name + "." + (absent ? panel.alternatives().get(0) : alternative);
            return !panel.has(full) && panel.has(name) ? name : full;
        };
        return new Scope() {
            @Override
            public boolean isCategorical(String name) {
                return data.isCategorical(own.apply(name));
            }

            @Override
            public Expr number(String name, int period) {
                return dynamics.isOutcome(name) ? recorded(period).is(j) : data.number(own.apply(name), period);
            }

            @Override
            public List<Regressor> levels(String name, int period) {
                return data.levels(own.apply(name), period);
            }
        };
    }

    /** Returns where an alternative can be chosen, given the variables that describe it. */
    Choice available(int j, int period, Optional<String> flag, List<String> traits) {
        String suffix = "." + alternatives.get(j);
        Choice present = Choice.ALWAYS;
        if (isLong) {
            String column = panel.layout().get(Layout.ALTERNATIVE);
            present = hasRows(alternatives.get(j))
                    ? Expr.data(panel.variable(column + suffix), period).isKnown()
                    : Choice.NEVER;
        } else if (flag.isEmpty()) {
            present = traits.stream()
                    .filter(trait -> panel.has(trait + suffix))
                    .map(trait ->
                            Expr.data(panel.variable(trait + suffix), period).isKnown())
                    .reduce(Choice::or)
                    .orElse(Choice.ALWAYS);
        }
        return flag.isEmpty()
                ? present
                : present.branch(alternative(j).number(flag.get(), period).is(0).not(), Choice.NEVER);
    }

    /** Returns the place of the chosen alternative; it is unknown where the data do not say. */
    Expr recorded(int period) {
        if (!panel.has(dynamics.outcome())) {
            return Expr.constant(Double.NaN);
        }
        List<Expr> chosen = IntStream.range(0, alternatives.size())
                .mapToObj(j -> chosen(j, period))
                .toList();
        Expr place = Expr.sum(IntStream.range(0, chosen.size())
                .mapToObj(j -> chosen.get(j).times(j))
                .toList());
        return chosen.stream()
                .map(Expr::asChoice)
                .reduce(Choice::or)
                .orElseThrow()
                .select(place, Expr.constant(Double.NaN));
    }

    /** Tells whether the choice is a column of 0 and 1 with a row for each alternative, and not a column of names. */
    boolean isMarked() {
        return marked;
    }

    /** Numbers are marks unless they go past 1, and so name the alternatives. A slip among marks is reported later. */
    private static boolean holdsMarks(Column column) {
        return column.isNumeric()
                ? Arrays.stream(column.distinct()).allMatch(value -> value <= 1)
                : Arrays.stream(column.distinct())
                        .mapToObj(column::label)
                        .anyMatch(label -> label.matches("(?i)0|yes|true"));
    }

    /** Checks that each case marks exactly one alternative as chosen, unless it says nothing about any. */
    private void requireOneChosen() {
        List<Variable> marks = marks().toList();
        for (Variable mark : marks) {
            mark.requireNumbers();
            mark.require(value -> value == 0 || value == 1, "but in long data the choice is 0 or 1, or yes or no");
        }
        for (int unit = 0; unit < panel.units(); unit++) {
            for (int period = 0; period < panel.periods(); period++) {
                int chosen = 0;
                int stated = 0;
                for (Variable mark : marks) {
                    chosen += mark.value(unit, period) == 1 ? 1 : 0;
                    stated += Double.isNaN(mark.value(unit, period)) ? 0 : 1;
                }
                if (stated > 0 && chosen != 1) {
                    throw notOneChosen(marks, unit, period, chosen);
                }
            }
        }
    }

    private InputException notOneChosen(List<Variable> marks, int unit, int period, int chosen) {
        String rows = marks.stream()
                .filter(mark -> mark.value(unit, period) == Math.min(1, chosen))
                .map(mark -> mark.row(unit, period))
                .sorted()
                .map(panel.table()::place)
                .collect(Collectors.joining(", "));
        Column id = panel.table().column(panel.layout().get(Layout.ID));
        return new InputException(
                panel.table().source() + ", " + rows + ": " + id.name() + " = " + id.text(panel.row(unit, period))
                        + " chooses " + (chosen == 0 ? "no alternative" : chosen + " alternatives")
                        + "; mark exactly one in '" + dynamics.outcome() + "', or leave all empty");
    }

    private Expr chosen(int j, int period) {
        if (marked) {
            return hasRows(alternatives.get(j))
                    ? Expr.data(panel.variable(dynamics.outcome() + "." + alternatives.get(j)), period)
                            .orZero()
                    : Choice.NEVER;
        }
        Variable names = panel.variable(dynamics.outcome());
        return Expr.data(names, period)
                .minus(names.column().code(alternatives.get(j)))
                .is(0)
                .orZero();
    }

    private Stream<Variable> marks() {
        return panel.alternatives().stream().map(alternative -> panel.variable(dynamics.outcome() + "." + alternative));
    }

    private boolean hasRows(String alternative) {
        return panel.alternatives().stream().anyMatch(alternative::equalsIgnoreCase);
    }
}
