package org.gii.core.effects;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.core.model.Recording;
import org.gii.core.simulation.Simulator;

/**
 * Each unit's probabilities and expected values given its covariates: the means of its discrete simulated outcomes. If
 * the model stops, they are means over the simulations in which the unit is still there, so an exit's is its hazard.
 */
public final class Predictions {
    private static final double SIMULATED_CELLS = 2e8;
    private static final int LEAST_SIMULATIONS = 400;
    private static final int MOST_SIMULATIONS = 100_000;

    private Predictions() {}

    /** Returns a row for each unit and period of the data, in their order. */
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
        List<Expr> wanted = Stream.concat(
                        quantities.stream()
                                .map(q -> q.counts()
                                        .select(
                                                stays.get(q.period()).times(changed.apply(q.value())),
                                                Expr.constant(Double.NaN))),
                        stays.stream().filter(stay -> recording.stops()))
                .toList();
        double affordable = SIMULATED_CELLS / panel.units() / panel.periods();
        Draws draws = Draws.of((int) Math.max(LEAST_SIMULATIONS, Math.min(MOST_SIMULATIONS, affordable)));
        double[][] means =
                simulator.values(simulator.compile(wanted), wanted.size(), new Simulation(estimates, draws), 1);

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
        return Table.of("the predictions", table);
    }
}
