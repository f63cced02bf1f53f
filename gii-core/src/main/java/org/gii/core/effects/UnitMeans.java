package org.gii.core.effects;

import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataValues;
import org.gii.core.expectation.Averaging;
import org.gii.core.expectation.Expectations;
import org.gii.core.model.Recording;
import org.gii.core.simulation.Simulator;

/** Takes the mean of simulated values for each unit, exactly if that is possible. */
final class UnitMeans {
    private static final double SIMULATED_CELLS = 2e8;
    private static final int LEAST_SIMULATIONS = 400;
    private static final int MOST_SIMULATIONS = 100_000;

    private final Simulator simulator;
    private final double[] estimates;
    private final boolean runsCode;
    private final Draws draws;
    private final Averaging averaging;
    private final Expectations expectations = new Expectations();

    UnitMeans(Recording recording, Simulator simulator, double[] estimates) {
        this.simulator = simulator;
        this.estimates = estimates;
        this.runsCode = recording.runsCode();
        double affordable =
                SIMULATED_CELLS / recording.data().units() / recording.data().periods();
        this.draws = Draws.of((int) Math.max(LEAST_SIMULATIONS, Math.min(MOST_SIMULATIONS, affordable)));
        // Equal rows should get equal values in a sample of any size, so a node may cost a few times what a draw does.
        this.averaging = new Averaging(simulator, estimates, 4.0 * draws.count());
    }

    /** Returns the means, indexed by value and unit. They are missing where a value does not count. */
    double[][] of(List<Expr> values, List<Choice> counts) {
        if (!runsCode) {
            List<Expr> means = counted(averaging.atNodes(expectations.of(values)), counts);
            Statistics compiled = averaging.simulator().compile(means);
            double[][] found = averaging.mean(
                    means,
                    scalars -> averaging
                            .simulator()
                            .values(compiled, means.size(), new Simulation(scalars.apply(0), draws), 1));
            // A formula can fail where the simulation does not, at an outer node or in a case that never happens.
            if (IntStream.range(0, found.length)
                    .allMatch(v ->
                            isComplete(found[v], counts.get(v).and(values.get(v).isKnown())))) {
                return found;
            }
        }
        return simulator.values(
                simulator.compile(counted(values, counts)), values.size(), new Simulation(estimates, draws), 1);
    }

    private boolean isComplete(double[] means, Choice needed) {
        double[] where = new DataValues(simulator.panel()).of(needed);
        return IntStream.range(0, means.length).noneMatch(unit -> where[unit] > 0 && Double.isNaN(means[unit]));
    }

    private static List<Expr> counted(List<Expr> values, List<Choice> counts) {
        return IntStream.range(0, values.size())
                .mapToObj(v -> counts.get(v).select(values.get(v), Expr.constant(Double.NaN)))
                .toList();
    }
}
