package org.gii.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.SplitMix;

/**
 * A panel with rows added after each unit's last, since a simulated unit may stay longer than the real one. They go on
 * for as long as anyone could have been seen: within the longest history, and within the data's range of the time and of
 * any covariate that runs with it, such as age. They hold no outcomes, and each other column that has a {@link Course}.
 *
 * @param unknown the columns that have no course, and so no values in the added rows
 */
record Continuation(Panel panel, Set<String> unknown) {
    /** The columns of uniform numbers in the added rows, by which those rows are lost as real ones are. */
    enum Lot {
        DROP_OUT,
        MISSING;

        String column() {
            return "(lot " + name() + ")";
        }
    }

    /** Returns data to which nothing is added. */
    static Continuation none(Panel data) {
        return new Continuation(data, Set.of());
    }

    /**
     * Continues a panel.
     *
     * @param covariates the columns that the model reads
     * @param outcomes the columns that it explains
     */
    static Continuation of(Panel data, Set<String> covariates, Set<String> outcomes) {
        Variable time = data.variable(data.layout().get(Layout.TIME));
        Course calendar = Course.Steady.of(data, time::value, time.column().isNumeric())
                .<Course>map(steady -> steady)
                .orElseGet(() -> Course.Succession.of(data, time::value));
        List<Course> clocks = new ArrayList<>(List.of(calendar));
        for (String name : covariates) {
            for (Variable layer : layers(data, name)) {
                Course.Steady.of(data, layer::value, layer.column().isNumeric())
                        .filter(steady -> steady.step() != 0)
                        .ifPresent(clocks::add);
            }
        }
        int[] lengths = IntStream.range(0, data.units())
                .map(unit -> horizon(data, clocks, unit))
                .toArray();
        if (IntStream.range(0, data.units()).allMatch(unit -> lengths[unit] == data.periods(unit))) {
            return none(data);
        }

        List<Course.Cells> readings = new ArrayList<>();
        readings.add((unit, t) -> t < data.periods(unit) ? time.value(unit, t) : calendar.at(unit, t));
        readings.add((unit, t) -> t);
        clocks.subList(1, clocks.size()).forEach(clock -> readings.add(clock::at));
        Panel longer = data.continued(lengths);
        Panel filled = longer;
        Set<String> unknown = new LinkedHashSet<>();
        for (Column column : data.table().columns()) {
            String name = column.name();
            Map<String, Course> courses = new HashMap<>();
            for (Variable layer : outcomes.contains(name) ? List.<Variable>of() : layers(data, name)) {
                (name.equals(time.column().name()) ? Optional.of(calendar) : course(data, layer, readings))
                        .ifPresentOrElse(course -> courses.put(layer.name(), course), () -> unknown.add(name));
            }
            filled = filled.with(filled(data, longer, column, courses));
        }
        data.layout()
                .find(Layout.ALTERNATIVE)
                .filter(name -> alternativesChange(data, name))
                .ifPresent(name -> unknown.add(data.table().column(name).name()));
        for (Lot lot : Lot.values()) {
            filled = filled.with(drawn(lot, data, longer));
        }
        return new Continuation(filled, unknown);
    }

    /** Returns a lot in a period, which is known in the added rows alone. */
    Expr lot(Lot lot, int period) {
        return panel.has(lot.column()) ? Expr.data(panel.variable(lot.column()), period) : Expr.constant(Double.NaN);
    }

    /** Returns where a unit's row for a period is an added one. */
    Choice isAdded(int period) {
        return lot(Lot.DROP_OUT, period).isKnown();
    }

    private static int horizon(Panel data, List<Course> clocks, int unit) {
        return IntStream.range(data.periods(unit), data.periods())
                .filter(t -> clocks.stream()
                        .anyMatch(clock -> clock instanceof Course.Steady steady
                                ? steady.isPastRange(unit, t)
                                : Double.isNaN(clock.at(unit, t))))
                .findFirst()
                .orElse(data.periods());
    }

    private static Optional<Course> course(Panel data, Variable variable, List<Course.Cells> clocks) {
        return Course.Steady.of(data, variable::value, variable.column().isNumeric())
                .<Course>map(steady -> steady)
                .or(() -> clocks.stream()
                        .flatMap(clock -> Course.Shared.of(data, variable::value, clock).stream())
                        .findFirst());
    }

    /** Returns a column with the values that its courses give in the added rows, and none where it has no course. */
    private static Column filled(Panel data, Panel longer, Column column, Map<String, Course> courses) {
        double[] values = IntStream.range(0, longer.table().rows())
                .mapToDouble(row -> row < column.size() ? column.value(row) : Double.NaN)
                .toArray();
        courses.forEach((name, course) -> {
            Variable variable = longer.variable(name);
            for (int unit = 0; unit < data.units(); unit++) {
                for (int t = data.periods(unit); t < data.periods(); t++) {
                    if (variable.row(unit, t) >= 0) {
                        values[variable.row(unit, t)] = course.at(unit, t);
                    }
                }
            }
        });
        return longer.table().column(column.name()).withValues(values.length, row -> values[row]);
    }

    /** Draws a lot by unit and period, and not by row, since the order of the file's rows must not matter. */
    private static Column drawn(Lot lot, Panel data, Panel longer) {
        double[] values = new double[longer.table().rows()];
        Arrays.fill(values, Double.NaN);
        for (int unit = 0; unit < data.units(); unit++) {
            for (int t = data.periods(unit); t < longer.periods(unit); t++) {
                values[longer.row(unit, t)] =
                        (SplitMix.at(SplitMix.at(lot.name().hashCode(), unit), t) >>> 11) * 0x1p-53;
            }
        }
        return Column.of(lot.column(), values);
    }

    /** Tells whether, in long data, some unit has rows for other alternatives in some period than in its first. */
    private static boolean alternativesChange(Panel data, String column) {
        return layers(data, column).stream()
                .anyMatch(layer -> IntStream.range(0, data.units())
                        .anyMatch(unit -> IntStream.range(1, data.periods(unit))
                                .anyMatch(t -> data.row(unit, t) >= 0
                                        && (layer.row(unit, t) < 0) != (layer.row(unit, 0) < 0))));
    }

    /** Returns a column as one variable or, in long data, as one for each alternative that has values. */
    private static List<Variable> layers(Panel data, String column) {
        return data.alternatives().isEmpty()
                ? List.of(data.variable(column))
                : data.alternatives().stream()
                        .map(alternative -> data.variable(column + "." + alternative))
                        .filter(layer -> !IntStream.range(0, data.periods()).allMatch(layer::isAbsent))
                        .toList();
    }
}
