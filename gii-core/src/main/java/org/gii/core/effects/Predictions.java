package org.gii.core.effects;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.core.model.Recording;
import org.gii.core.simulation.Simulator;

/**
 * Each unit's probabilities and expected values given its covariates. If the model stops, they are conditional on the unit's
 * still being there, so an exit's is its hazard.
 */
public final class Predictions {
    private Predictions() {}

    /** Returns a row for each unit and period of the data, in their order. Without times, a last column numbers the data's rows. */
    public static Table of(Counterfactual model, Simulator simulator, double[] estimates) {
        Recording recording = model.recording();
        simulator.announce("predicting");
        Panel panel = recording.data();
        UnaryOperator<Expr> changed = model.covariates();
        List<Quantity> quantities = Quantity.of(recording);
        List<Choice> stays = new ArrayList<>(List.of(Choice.ALWAYS));
        for (int t = 1; t < panel.periods(); t++) {
            stays.add(stays.get(t - 1)
                    .and(changed.apply(recording.stop(t - 1))
                            .orZero()
                            .asChoice()
                            .not()));
        }
        List<Expr> values = new ArrayList<>();
        quantities.forEach(q -> values.add(stays.get(q.period()).times(changed.apply(q.value()))));
        List<Choice> counts =
                new ArrayList<>(quantities.stream().map(Quantity::counts).toList());
        for (int t = 0; recording.stops() && t < stays.size(); t++) {
            values.add(stays.get(t));
            counts.add(Choice.ALWAYS);
        }
        // The levels of an outcome are treated alike so that they add up to 1, and so are a hazard's two parts.
        Collection<List<Integer>> alike = IntStream.range(0, values.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        v -> recording.stops() ? "" : quantities.get(v).outcome(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
        UnitMeans unitMeans = new UnitMeans(recording, simulator, estimates);
        double[][] means = new double[values.size()][];
        for (List<Integer> places : alike) {
            double[][] found = unitMeans.of(
                    places.stream().map(values::get).toList(),
                    places.stream().map(counts::get).toList());
            IntStream.range(0, found.length).forEach(k -> means[places.get(k)] = found[k]);
        }
        BitSet used = new BitSet();
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int q = 0; q < quantities.size(); q++) {
            double[] column = columns.computeIfAbsent(
                    quantities.get(q).label(),
                    label -> DoubleStream.generate(() -> Double.NaN)
                            .limit(panel.table().rows())
                            .toArray());
            for (int unit = 0; unit < panel.units(); unit++) {
                int row = panel.row(unit, quantities.get(q).period());
                if (row >= 0) {
                    column[row] = means[q][unit]
                            / (recording.stops()
                                    ? means[
                                            quantities.size()
                                                    + quantities.get(q).period()][unit]
                                    : 1);
                }
            }
        }
        for (int period = 0; period < panel.periods(); period++) {
            int t = period;
            IntStream.range(0, panel.units())
                    .map(unit -> panel.row(unit, t))
                    .filter(row -> row >= 0)
                    .forEach(used::set);
        }
        int[] rows = used.stream().toArray();
        List<Column> table = new ArrayList<>();
        Stream.of(Layout.ID, Layout.TIME)
                .flatMap(key -> panel.declared().find(key).stream())
                .map(panel.table()::column)
                .forEach(key -> table.add(key.select(rows)));
        columns.forEach((label, column) ->
                table.add(Column.of(label).withValues(rows.length, row -> column[rows[row]])));
        if (!panel.declared().has(Layout.TIME) && !panel.declared().has(Layout.ALTERNATIVE)) {
            boolean taken = table.get(0).name().equals("row");
            table.add(Column.of(taken ? "data.row" : "row")
                    .withValues(rows.length, row -> panel.table().origin(rows[row]) + 1));
        }
        return Table.of("the predictions", table);
    }
}
