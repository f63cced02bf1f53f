package org.gii.core.effects;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.core.simulation.Simulator;

/**
 * Chooses the step of a derivative that must be a difference of simulated outcomes. The step is narrowed until it moves the
 * outcomes far less than new shocks do, so it is the model's response that sets it, whatever the covariate's tails are.
 */
record WideStep(Simulator simulator, double[] estimates) {
    /** In a probit this is a step of about 0.1 in the index each way, whose bias is under 0.2%. */
    private static final double SHARE_OF_NOISE = 0.2;

    /** Outcomes that have all changed say only that the step is much too wide. */
    private static final double MOST_NARROWING = 10;

    private static final int MOST_TRIALS = 20;

    /** This many cells measure a response within a tenth or so. */
    private static final int CELLS = 20_000;

    double of(Nudge nudge, Function<Contrast, List<AveragedCells>> averages) {
        double step = nudge.widestStep();
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double excess = averages.apply(nudge.over(step)).stream()
                            .mapToDouble(this::response)
                            .max()
                            .orElse(0)
                    / SHARE_OF_NOISE;
            if (excess <= 1) {
                return step;
            }
            step /= Double.isNaN(excess) ? MOST_NARROWING : Math.min(MOST_NARROWING, Math.max(2, excess));
        }
        // Either an outcome has next to no noise, or the model is not a number beside the data, which is then reported.
        return nudge.widestStep();
    }

    /** Returns how far the step moves the outcomes, as a share of how far new shocks do. */
    private double response(AveragedCells average) {
        List<Expr> values = average.cells().stream()
                .flatMap(cell -> Stream.of(cell.counted(cell.to()), cell.counted(cell.from())))
                .toList();
        Statistics compiled = simulator.compile(values);
        int stride =
                (int) (1 + (long) simulator.panel().units() * average.cells().size() / CELLS);
        double[][] first =
                simulator.values(compiled, values.size(), new Simulation(estimates, new Draws(0, 1)), stride);
        double[][] second =
                simulator.values(compiled, values.size(), new Simulation(estimates, new Draws(1, 1)), stride);
        double moved = 0;
        double noise = 0;
        for (int to = 0; to < values.size(); to += 2) {
            moved += distance(first[to], first[to + 1]) + distance(second[to], second[to + 1]);
            noise += distance(first[to], second[to]) + distance(first[to + 1], second[to + 1]);
        }
        return moved == 0 ? 0 : moved / noise;
    }

    private static double distance(double[] a, double[] b) {
        return Arrays.stream(Matrices.minus(a, b)).map(Math::abs).sum();
    }
}
