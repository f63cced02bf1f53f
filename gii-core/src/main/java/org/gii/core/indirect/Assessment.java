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
import org.gii.core.numeric.ChiSquared;

/**
 * The diagnostics of an estimate, whichever procedure found it.
 *
 * @param misfit θ̂ less its unsmoothed simulated counterpart, to first order
 * @param misfitCovariance the covariance of the misfit at known parameters
 * @param response the covariance of the estimate with the misfit, by parameter
 * @param covariance the covariance of the estimate
 */
record Assessment(
        Estimation estimation,
        Lens lens,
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

    /** Tells whether the covariance that the model implies applies, which knows nothing of weights and clusters. */
    static boolean hasModelCovariance(Estimation estimation) {
        return !estimation.sample().panel().isWeighted()
                && estimation.sample().panel().clusters() == 0;
    }

    /** Returns the diagnostics. The adaptive procedure comes with a precise Jacobian, and the model's covariance. */
    Diagnostics diagnostics(GiiOptions.Procedure procedure) {
        boolean adaptive = procedure == GiiOptions.Procedure.ADAPTIVE;
        estimation.announce("checking identification");
        Draws probes = Draws.of(Math.max(1, simulations / PROBE_SHARE));
        Optional<ChiSquaredTest> test = overidentification(misfitCovariance);
        if (!adaptive
                && hasModelCovariance(estimation)
                && test.filter(first -> first.pValue() < SECOND_OPINION).isPresent()) {
            test = overidentification(
                    Effort.of(estimation, simulations).forHeavyTails().modelCovariance(lens, linear.point()));
        }
        Diagnostics diagnostics = Diagnostics.NONE
                .withUnidentified(Identification.check(estimation.parameters(), lens, linear, probes, adaptive))
                .withStatistics(statistics())
                .withSimulationShares(simulationShares(test));
        return test.map(diagnostics::withOveridentification).orElse(diagnostics);
    }

    /**
     * The squared length of the part of the standardized misfit that no change in the parameters could remove. That part
     * is the same at every consistent estimate, so the test is χ² whatever weights were used (Newey, 1985).
     */
    private Optional<ChiSquaredTest> overidentification(double[][] ofMisfit) {
        double[][] root = Whitening.root(ofMisfit);
        double[][] columns = Matrices.timesTransposed(lens.changes(linear.derivatives()), root);
        LeastSquares fit = new LeastSquares(columns, linear.atBound());
        int freedom = root.length - fit.basis.length;
        Panel panel = estimation.sample().panel();
        // With few independent terms for each statistic, their covariance is too rough for the test.
        boolean rough = (panel.clusters() > 0 ? panel.clusters() : panel.units()) < 2 * root.length;
        if (freedom < 1 || rough) {
            return Optional.empty();
        }
        double[] rest = fit.unmatched(Matrices.times(root, misfit));
        return Optional.of(
                ChiSquared.test("the model reproduces all auxiliary statistics", Matrices.dot(rest, rest), freedom));
    }

    /** The sensitivity is the regression of the estimate on the misfit (Andrews, Gentzkow and Shapiro, 2017). */
    private List<Diagnostics.Statistic> statistics() {
        OrderedCholesky factor = Whitening.factor(misfitCovariance);
        double[][] slopes = Arrays.stream(response).map(factor::solve).toArray(double[][]::new);
        List<String> names = lens.model.parameterNames();
        List<Diagnostics.Statistic> statistics = new ArrayList<>();
        for (int a = 0; a < misfit.length; a++) {
            if (factor.keeps(a)) {
                int at = a;
                double error = Math.sqrt(misfitCovariance[a][a]);
                List<Double> sensitivity = IntStream.range(0, slopes.length)
                        .mapToObj(j -> slopes[j][at] * error / Math.sqrt(covariance[j][j]))
                        .toList();
                statistics.add(new Diagnostics.Statistic(
                        names.get(a), lens.estimate[a], lens.estimate[a] - misfit[a], error, sensitivity));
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
