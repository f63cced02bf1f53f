package org.gii.core.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.result.Diagnostics;
import org.gii.compute.numeric.LeastSquares;
import org.gii.compute.numeric.Steps;

/**
 * Removes the bias of an approximate likelihood: finds the parameters at which its score at the observed maximum averages
 * to 0 in simulated data (Gallant and Tauchen, 1996). There is one score for each parameter, so no weights are needed.
 * All moves are measured along axes on which the maximum has a variance of 1.
 */
final class BiasCorrection {
    /** The Jacobian takes central differences over this many standard errors. */
    private static final double PROBE = 3;

    /** A search makes do with this many data sets. */
    private static final int FEW_DATA_SETS = 8;

    /** The standard errors get more, until the noise in each slope is this share of it, or they number M. */
    private static final double QUIET = 0.025;

    private static final int MOST_ROUNDS = 8;

    /** A step is halved so many times before the search gives up. */
    private static final int MOST_HALVINGS = 4;

    /** The Jacobian holds for a step within its probes, and the equations are solved once a step is below this. */
    private static final double SOLVED = 0.3;

    private final Estimation estimation;
    private final OwnLikelihood.Maximum maximum;
    private final Fit auxiliary;
    private final int simulations;
    private final OrderedCholesky covariance;
    private final double[][] axes;

    BiasCorrection(Estimation estimation, OwnLikelihood.Maximum maximum, Fit auxiliary, int simulations) {
        this.estimation = estimation;
        this.maximum = maximum;
        this.auxiliary = auxiliary;
        this.simulations = simulations;
        this.covariance = OrderedCholesky.of(auxiliary.covariance());
        this.axes = Steps.axes(auxiliary.covariance());
    }

    /** Returns the corrected fit, with a note that goes on from a description of the auxiliary model. */
    Fit run(String used) {
        estimation.sample().simulationObstacle().ifPresent(reason -> {
            throw new OwnLikelihood.Unavailable(
                    "this model's likelihood is not precise, and its bias cannot be corrected, since " + reason);
        });
        Draws few = Draws.fixed(0, FEW_DATA_SETS);
        double[] point = auxiliary.estimates();
        double[] gap = gap(point, few);
        int rounds = 0;
        double moved;
        do {
            estimation.announce("correcting the bias, round " + ++rounds);
            Solution next = step(new Solution(point, gap), response(point, FEW_DATA_SETS), few);
            moved = Matrices.norm(covariance.whiten(Matrices.minus(next.point(), point)));
            point = next.point();
            gap = next.gap();
        } while (moved > PROBE && rounds < MOST_ROUNDS);

        estimation.announce("correcting the bias");
        double[][] response = response(point, simulations);
        Draws seeded = Draws.of(simulations);
        Solution solution = new Solution(point, gap(point, seeded));
        for (int steps = 0; steps < MOST_ROUNDS && largest(solution.gap()) > SOLVED; steps++) {
            solution = step(solution, response, seeded);
        }
        double[] estimates = target(solution, response, 1);
        double share = 1.0 / (simulations + 1);
        double[][] variance = Matrices.scaled(1 / (1 - share), Matrices.timesTransposed(response, response));
        double shift = Steps.size(
                Matrices.minus(estimates, auxiliary.estimates()), j -> Math.sqrt(variance[j][j]), new BitSet());
        return Fit.of(estimates, variance, auxiliary.covarianceMethod())
                .withSearch(largest(solution.gap()) <= SOLVED, auxiliary.iterations() + rounds)
                .withDiagnostics(Diagnostics.NONE
                        .withPath(auxiliary.diagnostics().path())
                        .withSimulationShares(Collections.nCopies(estimates.length, share)))
                .withNotes(List.of(String.format(
                        Locale.ROOT,
                        "%s; correcting its bias on %d simulated data sets moved an estimate by up to %.1f standard errors",
                        used,
                        simulations,
                        shift)));
    }

    private record Solution(double[] point, double[] gap) {}

    /** Takes as much of a Newton step as brings the gap nearer to 0. */
    private Solution step(Solution from, double[][] response, Draws draws) {
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
            double[] point = target(from, response, Math.scalb(1.0, -halvings));
            double[] gap = gap(point, draws);
            if (Matrices.norm(gap) < Matrices.norm(from.gap())) {
                return new Solution(point, gap);
            }
        }
        return from;
    }

    private double[] target(Solution from, double[][] response, double share) {
        return Steps.inside(
                estimation.parameters(),
                from.point(),
                Matrices.plus(from.point(), -share, Matrices.times(response, from.gap())));
    }

    /** Returns the inverse of the Jacobian: the change in the parameters for a change in the gap along each axis. */
    private double[][] response(double[] point, int mostDataSets) {
        double[][] moves = new double[axes.length][];
        double[][] effects = new double[axes.length][];
        for (int d = 0; d < axes.length; d++) {
            double[] above = Steps.inside(estimation.parameters(), point, Matrices.plus(point, PROBE, axes[d]));
            double[] below = Steps.inside(estimation.parameters(), point, Matrices.plus(point, -PROBE, axes[d]));
            moves[d] = Matrices.minus(above, below);
            effects[d] = difference(above, below, mostDataSets);
        }
        if (!Matrices.isFinite(effects)) {
            throw new OwnLikelihood.Unavailable(
                    "this model's likelihood is 0 in some of the data that the model simulates");
        }
        return Matrices.times(
                Matrices.transpose(moves), new LeastSquares(effects, new BitSet()).pseudoInverse(axes.length));
    }

    /** Returns the mean difference between the gaps at two points, on common draws. */
    private double[] difference(double[] above, double[] below, int mostDataSets) {
        double[] sum = new double[above.length];
        double squares = 0;
        for (int count = 1; ; count++) {
            Draws one = Draws.fixed(count - 1, 1);
            double[] own = Matrices.minus(gap(above, one), gap(below, one));
            Matrices.addTo(sum, 1, own);
            squares += Matrices.dot(own, own);
            double total = Matrices.dot(sum, sum);
            double noise = (squares - total / count) / sum.length;
            if (count >= Math.max(FEW_DATA_SETS, mostDataSets)
                    || (count >= 2 * FEW_DATA_SETS && !(noise > QUIET * QUIET * total))) {
                return Matrices.scaled(1.0 / count, sum);
            }
        }
    }

    /** Returns how far the auxiliary maximum lies from the observed one, on average, in data simulated at a point. */
    private double[] gap(double[] point, Draws draws) {
        double[] mean = new double[point.length];
        for (int m = 0; m < draws.count(); m++) {
            Matrices.addTo(
                    mean, 1.0 / draws.count(), estimation.onSimulatedData(point, draws.first() + m, maximum::shiftIn));
        }
        return covariance.whiten(mean);
    }

    private static double largest(double[] gap) {
        return Arrays.stream(gap).map(Math::abs).max().orElse(0);
    }
}
