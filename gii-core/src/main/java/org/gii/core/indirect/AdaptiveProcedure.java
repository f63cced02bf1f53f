package org.gii.core.indirect;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.auxiliary.AuxiliaryLikelihood;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.result.Diagnostics;

/**
 * The default estimator. A pilot minimizes the LR criterion of a linear auxiliary model with wide smoothing, which is
 * robust to poor starts. Each {@link Round} then takes the auxiliary model, the weights and the Jacobian from data
 * simulated at the current estimate, and solves for the parameters at which the unsmoothed statistics match.
 */
final class AdaptiveProcedure {
    private static final double PILOT_CELLS = 40_000;
    private static final double PILOT_SPREAD = 0.3;
    private static final double PILOT_TOLERANCE = 0.02;

    /** Rounds are rough until a step is shorter than this many standard errors. */
    private static final double ROUGHLY_THERE = 3;

    private static final int MOST_ROUGH_ROUNDS = 8;
    private static final int MOST_FULL_ROUNDS = 8;

    /** The rounds have run away if the misfit grows to this multiple of the least so far. */
    private static final double DIVERGED = 20;

    private final Estimation estimation;
    private final int simulations;
    private final SearchResult pilot;
    private final List<Diagnostics.Step> path = new ArrayList<>();
    private int rounds;
    private int iterations;

    private AdaptiveProcedure(Estimation estimation, String optimizer) {
        this.estimation = estimation;
        this.simulations = GiiOptions.settle(estimation, GiiOptions.SIMULATIONS, Bandwidths.simulations(estimation));
        this.pilot = pilot(optimizer);
    }

    /**
     * Fits a model. At a start such as zero slopes, some direction may be told from the others by simulation noise alone,
     * and a Gauss-Newton step along it can end in a region of no return. The true curvature is not blind there, so a
     * failed fit gets a second pilot with a trust region, and is done again if that finds a lower point.
     */
    static Fit fit(Estimation estimation) {
        AdaptiveProcedure quick = new AdaptiveProcedure(estimation, "gauss-newton");
        Fit first = quick.refine();
        if (isSound(first)) {
            return first;
        }
        AdaptiveProcedure careful = new AdaptiveProcedure(estimation, "trust-region");
        if (careful.pilot.optimum().value() > quick.pilot.optimum().value() - PILOT_TOLERANCE) {
            return first;
        }
        Fit second = careful.refine();
        return isSound(second) ? second : first;
    }

    private static boolean isSound(Fit fit) {
        return fit.converged() && fit.diagnostics().unidentified().isEmpty();
    }

    private Fit refine() {
        Effort effort = Effort.of(estimation, simulations);
        Round round = round(record(pilot), effort.rough());
        if (!round.atBound().isEmpty()) {
            // A rough pilot may stop at a bound by chance, and there the derivative is too faint to leave it.
            double[] inside = round.point().clone();
            round.atBound().stream().forEach(j -> inside[j] += (estimation.start()[j] - inside[j]) / 2);
            round = round(inside, effort.rough());
        }
        Round best = round;
        while (round.step() > ROUGHLY_THERE) {
            if (rounds > MOST_ROUGH_ROUNDS || round.misfit() > DIVERGED * Math.max(1, best.misfit())) {
                return conclude(best, false);
            }
            round = round(round.point(), effort.rough());
            best = round.misfit() < best.misfit() ? round : best;
        }
        for (int full = 1; ; full++) {
            effort = effort.forExcess(round.excess());
            // Under misspecification the rounds can overshoot in turn, which half steps cure.
            round = round(full <= 3 ? round.point() : round.midpoint(), effort);
            boolean settled =
                    round.isSettled() && effort.forExcess(round.excess()).factor() <= 2 * effort.factor();
            if (settled && full < MOST_FULL_ROUNDS && !effort.preciseJacobian() && round.hasBlindJacobian()) {
                // More simulations tell a faint derivative from none at all.
                effort = effort.withPreciseJacobian();
            } else if (settled || full == MOST_FULL_ROUNDS || round.step() > 2 * ROUGHLY_THERE) {
                return conclude(round, settled);
            }
        }
    }

    private Round round(double[] start, Effort effort) {
        Round round = new Round(estimation, "round " + ++rounds, start, effort);
        record(round.solution);
        return round;
    }

    private Fit conclude(Round round, boolean converged) {
        Fit fit = round.conclude();
        return fit.withSearch(converged, iterations)
                .withDiagnostics(fit.diagnostics().withPath(path).withOptima(pilot.optima()));
    }

    private SearchResult pilot(String optimizer) {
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
                Search.from("pilot", estimation.start(), optimizer, PILOT_TOLERANCE)
                        .withSeveralStarts(1));
    }

    private double[] record(SearchResult minimum) {
        path.addAll(minimum.path());
        iterations += minimum.optimum().iterations();
        return minimum.optimum().point();
    }
}
