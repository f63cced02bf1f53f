package org.gii.core.indirect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.compute.numeric.ChiSquared;
import org.gii.compute.numeric.LeastSquares;

/**
 * The diagnostics of a staged estimate.
 *
 * @param misfit θ̂ less its unsmoothed simulated counterpart, to first order
 * @param misfitCovariance the covariance of the misfit at known parameters
 * @param response the covariance of the estimate with the misfit, by parameter
 * @param covariance the covariance of the estimate
 */
record Assessment(
        Estimation estimation,
        FittedAuxiliary auxiliary,
        Linearization linear,
        int simulations,
        double[] misfit,
        double[][] misfitCovariance,
        double[][] response,
        double[][] covariance) {
    /** Probing needs only a rough distance, so it takes one simulation in this many. */
    private static final int PROBE_SHARE = 24;

    /** A covariance from the data rejects too often, so below this p-value the test is done again with the model's own. */
    private static final double SECOND_OPINION = 0.1;

    /** The model's covariance takes this many simulated units for each statistic, since fourth powers have heavy tails. */
    private static final double UNITS_PER_STATISTIC = 1500;

    private static final int LEAST_STATISTICS = 20;

    /** Its draws are numbered from here, and so are independent of the estimate's. */
    private static final int OTHER_DRAWS = 1 << 25;

    Diagnostics diagnostics() {
        estimation.announce("checking identification");
        Draws probes = Draws.of(Math.max(1, simulations / PROBE_SHARE));
        Optional<ChiSquaredTest> test = overidentification(misfitCovariance);
        Panel panel = estimation.sample().panel();
        // The model's covariance knows nothing of weights and clusters.
        if (!panel.isWeighted()
                && panel.clusters() == 0
                && test.filter(first -> first.pValue() < SECOND_OPINION).isPresent()) {
            test = overidentification(modelCovariance());
        }
        Diagnostics diagnostics = Diagnostics.NONE
                .withUnidentified(StagedIdentification.check(estimation.parameters(), auxiliary, linear, probes))
                .withStatistics(statistics())
                .withSimulationShares(simulationShares(test));
        return test.map(diagnostics::withOveridentification).orElse(diagnostics);
    }

    private double[][] modelCovariance() {
        double units = UNITS_PER_STATISTIC * Math.max(LEAST_STATISTICS, auxiliary.estimate.length);
        Draws draws = new Draws(
                OTHER_DRAWS,
                1 + (int) Math.ceil(units / estimation.sample().panel().units()));
        return Matrices.scaled(1 + 1.0 / simulations, auxiliary.modelCovariance(linear.point(), draws));
    }

    private Optional<ChiSquaredTest> overidentification(double[][] ofMisfit) {
        double[][] root = Whitening.root(ofMisfit);
        double[][] columns = Matrices.timesTransposed(auxiliary.changes(linear.derivatives()), root);
        return ChiSquared.isTestable(estimation.sample().panel(), root.length)
                ? ChiSquared.overidentification(
                        new LeastSquares(columns, linear.atBound()), Matrices.times(root, misfit))
                : Optional.empty();
    }

    /** The sensitivity is the regression of the estimate on the misfit (Andrews, Gentzkow and Shapiro, 2017). */
    private List<Diagnostics.Statistic> statistics() {
        OrderedCholesky factor = Whitening.factor(misfitCovariance);
        double[][] slopes = Arrays.stream(response).map(factor::solve).toArray(double[][]::new);
        List<String> names = auxiliary.model.parameterNames();
        List<Diagnostics.Statistic> statistics = new ArrayList<>();
        for (int a = 0; a < misfit.length; a++) {
            if (factor.keeps(a)) {
                int at = a;
                double error = Math.sqrt(misfitCovariance[a][a]);
                List<Double> sensitivity = IntStream.range(0, slopes.length)
                        .mapToObj(j -> slopes[j][at] * error / Math.sqrt(covariance[j][j]))
                        .toList();
                statistics.add(new Diagnostics.Statistic(
                        names.get(a), auxiliary.estimate[a], auxiliary.estimate[a] - misfit[a], error, sensitivity));
            }
        }
        return statistics;
    }

    /** One part in M + 1 comes from the simulated statistics, and more from the Jacobian's noise times the misfit. */
    private List<Double> simulationShares(Optional<ChiSquaredTest> test) {
        double excess =
                Math.max(1, test.map(t -> t.statistic() / t.degreesOfFreedom()).orElse(1.0));
        double[][] noise = Matrices.transpose(linear.noise());
        return IntStream.range(0, covariance.length)
                .mapToObj(j -> {
                    double[] moved = Matrices.times(noise, linear.free().covariance(j));
                    double fromJacobian =
                            linear.atBound().get(j) ? 0 : excess * Matrices.dot(moved, moved) / covariance[j][j];
                    return Math.min(1, 1.0 / (simulations + 1) + fromJacobian);
                })
                .toList();
    }
}
