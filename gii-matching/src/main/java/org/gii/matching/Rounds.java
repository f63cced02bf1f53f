package org.gii.matching;

import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Search;
import org.gii.api.numeric.Matrices;

/**
 * Repeats {@link Round}s until the estimate is the point at which its own weights and Jacobian were measured, or so near
 * it that another round would change neither it nor its standard errors.
 */
final class Rounds {
    private static final int MOST_ROUNDS = 14;
    private static final int USUAL_FURTHER_ROUNDS = 3;
    private static final int STEPS_IN_A_LEG = 5;
    private static final double RADIUS = 3;

    /** A step is short if it is less than this share of a probe. */
    private static final double SHORT = 0.2;

    /** A step of this many standard errors is too small to matter. */
    private static final double NEGLIGIBLE = 0.2;

    /** The share by which the Jacobian may change between a round's point and the estimate. */
    private static final double MOST_DRIFT = 0.05;

    /** The variance that noise in the Jacobian and in the weights may add, as a share of the estimate's. */
    private static final double MOST_JACOBIAN_NOISE = 0.03;

    private static final double MOST_COVARIANCE_NOISE = 0.01;

    /** This share of noise in the squared slope, for each statistic, leaves an error of 1% in a standard error. */
    private static final double QUIET_FOR_EACH = 1e-4;

    /** For the precision of the standard errors alone, a budget is raised by at most this factor. */
    private static final double MOST_FOR_ERRORS = 2;

    /** Noise is allowed for up to this many of its standard deviations. */
    private static final double DEVIATIONS = 2;

    /** The seed's solve fails only if it leaves this many standard errors, so that bad luck does not turn a verdict. */
    private static final double UNSOLVED_BY_SEED = 0.5;

    /** A leg ends within this share of the squared simulation error, and need never come within 0.06 standard errors. */
    private static final double SHARE_OF_NOISE = 0.1;

    private static final double FINEST_TOLERANCE = 2e-3;

    /** Slopes seldom change by more than this share for one standard deviation of a unit's statistics. */
    private static final double CURVATURE = 2;

    /** A budget is not raised by less than this factor, which would not repay another round. */
    private static final double WORTH_RAISING = 1.6;

    /** So many times is a direction that is not seen given more simulations and better probes. */
    private static final int SECOND_LOOKS = 3;

    private final Comparison comparison;
    private final Weighting weighting;
    private final Trail trail;
    private final Reach reach;

    /**
     * A solution of a round's equations.
     *
     * @param gap the simulated less the observed statistics there
     * @param settled whether the equations are solved, and another round would change little
     */
    record Solution(Round round, double[] point, double[] gap, boolean settled) {}

    Rounds(Comparison comparison, Weighting weighting, Trail trail) {
        this.comparison = comparison;
        this.weighting = weighting;
        this.trail = trail;
        this.reach = Reach.precise(comparison.shape());
    }

    /** Solves a round's equations with the draws of its Jacobian. */
    Solution solve(Round round) {
        Differences differences = round.local().differences();
        return solve(round, round.point(), differences.gap(), differences.draws());
    }

    /** Solves them again with other draws. */
    Solution solve(Solution near, Draws draws) {
        Round round = near.round();
        double[] gap = comparison.gap(near.point(), draws);
        if (!Matrices.isFinite(gap)) {
            throw Differences.notANumber(near.point());
        }
        Solution solved = solve(round, near.point(), gap, draws);
        boolean close = round.unsolved(solved.point(), solved.gap()) < UNSOLVED_BY_SEED + grain(draws);
        return new Solution(round, solved.point(), solved.gap(), near.settled() && close);
    }

    /** Measures a round at a solution, with the probes and simulations that its standard errors need, and solves that. */
    Solution next(Solution last) {
        LocalModel local = last.round().local();
        double noise = local.noiseShare() / Math.max(1, local.weights().rank());
        SimulationBudget budget = last.round()
                .budget()
                .times(Math.min(MOST_FOR_ERRORS, noise / QUIET_FOR_EACH), last.point().length, comparison.size());
        return next(last.point(), local.probesAt(last.point(), reach), budget);
    }

    /** Does the same after a solution on a part of the sample, whose probes keep their lengths in the parameters. */
    Solution afterPart(Solution last) {
        Probes probes = last.round()
                .local()
                .probesAt(last.point(), Reach.precise(last.round().budget().shape()));
        return next(last.point(), probes, SimulationBudget.ordinary(comparison.shape()));
    }

    /** Goes on until the solution is settled, with as large a budget as the misfit and the faintest direction need. */
    Solution settle(Solution first) {
        Solution last = first;
        Relaxation relaxation = Relaxation.NONE;
        for (int count = 1, looks = 0; count < MOST_ROUNDS; count++) {
            Round round = last.round();
            double[] step = Matrices.minus(last.point(), round.point());
            boolean near = !round.isFar(step, 1);
            boolean blind = !Identification.faint(round.local()).isEmpty() && looks < SECOND_LOOKS;
            SimulationBudget budget = wanted(round, blind);
            boolean raise = near
                    && (budget.exceeds(round.budget(), WORTH_RAISING)
                            || budget.covarianceUnits() > WORTH_RAISING * WORTH_RAISING * round.covarianceUnits());
            if (raise || (near && blind) || !near) {
                // Where no more simulations can be afforded, a look takes long and shows little.
                boolean spent = !raise && round.budget().isCostly(step.length, comparison.size());
                looks += blind && near ? (spent ? SECOND_LOOKS : 1) : 0;
                relaxation = Relaxation.NONE;
                last = next(last.point(), round.local().probesAt(last.point(), reach), raise ? budget : round.budget());
            } else if (last.settled() || Matrices.norm(step) == 0) {
                break;
            } else {
                relaxation = relaxation.after(round.local(), step);
                double multiple = Math.min(
                        relaxation.multiple(),
                        Math.max(1, round.local().probes().room(round.point(), step)));
                last = next(
                        Matrices.plus(round.point(), multiple, step),
                        round.local().probes(),
                        round.budget());
            }
        }
        return last;
    }

    /** Returns the budget that a round's noise calls for. A fit with a slope of exactly 0 is past its help. */
    private SimulationBudget wanted(Round round, boolean blind) {
        LocalModel local = round.local();
        if (!local.unseen().isEmpty() && !Identification.isNoisy(local)) {
            return round.budget();
        }
        double misfit = round.misfit();
        double fromJacobian = misfit * local.noiseShare() / local.weights().rank();
        int parameters = round.point().length;
        return (blind
                        ? round.budget().closer(parameters, comparison.size())
                        : round.budget().times(fromJacobian / MOST_JACOBIAN_NOISE, parameters, comparison.size()))
                .withCovarianceUnits(misfit / MOST_COVARIANCE_NOISE, comparison.size());
    }

    private Solution next(double[] point, Probes probes, SimulationBudget budget) {
        trail.beginRound();
        Solution solution = solve(Round.at(comparison, weighting, point, probes, budget));
        trail.forecast(1, solution.settled() ? 1 : USUAL_FURTHER_ROUNDS);
        return solution;
    }

    private Solution solve(Round round, double[] from, double[] gap, Draws draws) {
        LocalModel local = round.local();
        End end = isShort(local, from, local.step(gap)) ? stepped(local, from, gap) : searched(round, from, gap, draws);
        double[] step = Matrices.minus(end.point(), round.point());
        boolean settled = isSolved(round, end.point(), end.gap(), draws) && isLast(round, step);
        return new Solution(round, end.point(), end.gap(), settled);
    }

    private record End(double[] point, double[] gap) {}

    private static boolean isShort(LocalModel local, double[] from, double[] step) {
        return local.unseen().isEmpty()
                && Matrices.norm(local.probes().coordinates(step)) < SHORT
                && local.drift(step) < MOST_DRIFT
                && local.probes().room(from, step) > 1;
    }

    /** Over a short step the statistics are linear, and simulating its end would tell nothing new. */
    private static End stepped(LocalModel local, double[] from, double[] gap) {
        double[] step = local.step(gap);
        return new End(
                Matrices.plus(from, 1, step),
                Matrices.plus(gap, 1, local.differences().change(step)));
    }

    private End searched(Round round, double[] from, double[] gap, Draws draws) {
        LocalModel local = round.local();
        double dataSets = comparison.shape().dataSets(draws);
        // Other draws would change the unmatched part by about this much, so less is no sign of a worse fit.
        double leeway = 1 + 2 * DEVIATIONS * Math.sqrt(local.unmatched(gap) * (2 / dataSets + round.noiseVariance()));
        Leg leg = new Leg(comparison, local, draws, from, gap, RADIUS, leeway);
        // The statistics are step functions, so there is no solving below their grain.
        double tolerance = Math.max(FINEST_TOLERANCE, SHARE_OF_NOISE * from.length / dataSets);
        Search search = Search.from(trail.round(), from, "gauss-newton", tolerance);
        double[] end = trail.follow(leg, search.asInnerSolve(STEPS_IN_A_LEG)).point();
        return new End(end, leg.gap(end));
    }

    private boolean isSolved(Round round, double[] point, double[] gap, Draws draws) {
        return round.unsolved(point, gap) < NEGLIGIBLE + grain(draws);
    }

    /** Returns how many standard errors of a solution may be simulation error. */
    private double grain(Draws draws) {
        return DEVIATIONS / Math.sqrt(comparison.shape().dataSets(draws));
    }

    /** The next step would be about this one times the misfit for each unit, which is small unless the model is wrong. */
    private boolean isLast(Round round, double[] step) {
        double size = round.size(step);
        double excess = Math.max(0, round.misfit() - round.local().freedom());
        double contraction =
                Math.min(1, CURVATURE * Math.sqrt(excess / comparison.shape().units()));
        return size < NEGLIGIBLE + DEVIATIONS * Math.sqrt(round.noiseVariance())
                || (size * contraction < NEGLIGIBLE && round.local().drift(step) < MOST_DRIFT);
    }
}
