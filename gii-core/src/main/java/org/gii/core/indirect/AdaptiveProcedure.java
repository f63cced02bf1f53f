package org.gii.core.indirect;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.auxiliary.AuxiliaryLikelihood;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Minimum;
import org.gii.api.estimator.Search;
import org.gii.api.result.Diagnostics;
import org.gii.core.linear.Matrices;

/**
 * The default estimator. A pilot minimizes the LR criterion of a linear auxiliary model with wide smoothing, which is
 * robust to poor starts. Each {@link Round} then takes the auxiliary model, the weights and the Jacobian from data
 * simulated at the current estimate, and solves for the parameters at which the unsmoothed statistics match.
 */
final class AdaptiveProcedure {
    private static final double PILOT_CELLS = 40_000;
    private static final double PILOT_SPREAD = 0.3;
    private static final double PILOT_TOLERANCE = 0.02;

    /** Rounds take one simulation in this many until a step is shorter than {@link #ROUGHLY_THERE}. */
    private static final int ROUGH_SHARE = 10;

    private static final double ROUGHLY_THERE = 3;
    private static final int MOST_ROUGH_ROUNDS = 8;
    private static final int MOST_FULL_ROUNDS = 12;

    private final Estimation estimation;
    private final int simulations;
    private final List<Diagnostics.Step> path = new ArrayList<>();
    private int iterations;

    AdaptiveProcedure(Estimation estimation) {
        this.estimation = estimation;
        this.simulations = GiiOptions.settle(estimation, GiiOptions.SIMULATIONS, Bandwidths.simulations(estimation));
    }

    Fit run() {
        Minimum pilot = pilot();
        double[] point = record(pilot);
        int rounds = 0;
        for (double step = Double.POSITIVE_INFINITY; step > ROUGHLY_THERE && rounds < MOST_ROUGH_ROUNDS; ) {
            Round round = new Round(
                    estimation,
                    "round " + ++rounds,
                    point,
                    Math.max(Math.min(2, simulations), simulations / ROUGH_SHARE),
                    false);
            point = record(round.solution);
            step = round.step();
        }
        for (int full = 1; ; full++) {
            Round round = new Round(estimation, "round " + ++rounds, point, simulations, true);
            double[] next = record(round.solution);
            boolean converged = round.isSettled();
            if (converged || full == MOST_FULL_ROUNDS) {
                Fit fit = round.conclude();
                return fit.withSearch(converged, iterations)
                        .withDiagnostics(fit.diagnostics().withPath(path).withOptima(pilot.optima()));
            }
            // Under misspecification the rounds can overshoot in turn, which half steps cure.
            point = full < 3 ? next : Matrices.plus(point, 0.5, Matrices.plus(next, -1, point));
        }
    }

    private Minimum pilot() {
        estimation.announce("pilot");
        Lens lens = new Lens(estimation, estimation.defaultAuxiliary("regression", estimation.sample()));
        BindingFunction binding = new BindingFunction(
                lens, GiiOptions.Fits.POOLED, Jackknife.NONE, GiiOptions.JackknifeTarget.STATISTICS);
        Draws draws = Draws.of((int) Math.ceil(Math.min(simulations, PILOT_CELLS / Bandwidths.cells(estimation))));
        Criterion criterion = new SimulatedCriterion(
                binding,
                Distance.LikelihoodRatio.of(lens, (AuxiliaryLikelihood) lens.model),
                draws,
                Bandwidths.relative(estimation, PILOT_SPREAD, estimation.start()),
                true);
        return estimation.minimize(
                criterion,
                Search.from("pilot", estimation.start(), "gauss-newton", PILOT_TOLERANCE)
                        .withSeveralStarts(1));
    }

    private double[] record(Minimum minimum) {
        path.addAll(minimum.path());
        iterations += minimum.optimum().iterations();
        return minimum.optimum().point();
    }
}
