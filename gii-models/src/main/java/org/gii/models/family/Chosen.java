package org.gii.models.family;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/** Which alternative the data say was chosen: by its name or, in long data, by a column of 0 and 1. */
public final class Chosen {
    private final Panel panel;
    private final String outcome;
    private final List<String> alternatives;
    private final boolean marked;

    /**
     * Reads an outcome's column.
     *
     * @param key the key that lists the alternatives, for a complaint about them
     */
    public Chosen(Panel panel, String outcome, List<String> alternatives, String key) {
        this.panel = panel;
        this.outcome = outcome;
        this.alternatives = alternatives;
        for (String found : panel.alternatives()) {
            if (alternatives.stream().noneMatch(found::equalsIgnoreCase)) {
                throw InputException.at(
                        key,
                        "the data have rows for '" + found
                                + "', which is not listed; list it, or fit a family to some alternatives with model.among");
            }
        }
        marked = !panel.alternatives().isEmpty()
                && panel.has(outcome)
                && holdsMarks(panel.table().column(outcome));
        if (marked) {
            requireOneChosen();
        }
    }

    /** Returns where long data have a row for an alternative. */
    public Choice hasRow(int alternative, int period) {
        String name = alternatives.get(alternative);
        return hasRows(name)
                ? Expr.data(panel.variable(panel.layout().get(Layout.ALTERNATIVE) + "." + name), period)
                        .isKnown()
                : Choice.NEVER;
    }

    /** Returns the place of the chosen alternative; it is unknown where the data do not say. */
    public Expr recorded(int period) {
        if (!panel.has(outcome)) {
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
    public boolean isMarked() {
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
        return new InputException(panel.table().source() + ", " + rows + ": " + id.name() + " = "
                + id.text(panel.row(unit, period))
                + " chooses " + (chosen == 0 ? "no alternative" : chosen + " alternatives")
                + "; mark exactly one in '" + outcome + "', or leave all empty"
                + (chosen == 0 ? ". To fit a family to some of the alternatives, list them in model.among" : ""));
    }

    private Expr chosen(int j, int period) {
        if (marked) {
            return hasRows(alternatives.get(j))
                    ? Expr.data(panel.variable(outcome + "." + alternatives.get(j)), period)
                            .orZero()
                    : Choice.NEVER;
        }
        Variable names = panel.variable(outcome);
        return Expr.data(names, period)
                .minus(names.column().code(alternatives.get(j)))
                .is(0)
                .orZero();
    }

    private Stream<Variable> marks() {
        return panel.alternatives().stream().map(alternative -> panel.variable(outcome + "." + alternative));
    }

    boolean hasRows(String alternative) {
        return panel.alternatives().stream().anyMatch(alternative::equalsIgnoreCase);
    }
}
