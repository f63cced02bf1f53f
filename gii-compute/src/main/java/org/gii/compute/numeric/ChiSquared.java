package org.gii.compute.numeric;

import java.util.Optional;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.gii.api.data.Panel;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.ChiSquaredTest;

/** The χ² distribution of test statistics. */
public final class ChiSquared {
    private ChiSquared() {}

    /**
     * Tests the part of a standardized misfit that no change in the parameters could remove. That part is the same at
     * every consistent estimate, so the test is χ² whatever weights were used (Newey, 1985).
     *
     * @param fit the least-squares problem of the standardized Jacobian
     * @return the test, if there are more statistics than parameters
     */
    public static Optional<ChiSquaredTest> overidentification(LeastSquares fit, double[] misfit) {
        double[] rest = fit.unmatched(misfit);
        int freedom = misfit.length - fit.basis.length;
        return freedom < 1 ? Optional.empty() : Optional.of(ofFit(Matrices.dot(rest, rest), freedom));
    }

    /** Returns an over-identification test with its p-value. */
    public static ChiSquaredTest ofFit(double statistic, int degreesOfFreedom) {
        return test("the model reproduces all auxiliary statistics", statistic, degreesOfFreedom);
    }

    /** Tells whether the data have enough independent terms for their covariance of some statistics to serve in a test. */
    public static boolean isTestable(Panel panel, int statistics) {
        return (panel.clusters() > 0 ? panel.clusters() : panel.units()) >= 2 * statistics;
    }

    /** Returns a test with its p-value. */
    public static ChiSquaredTest test(String hypothesis, double statistic, int degreesOfFreedom) {
        double pValue = Double.isNaN(statistic)
                ? Double.NaN
                : ChiSquaredDistribution.of(degreesOfFreedom).survivalProbability(statistic);
        return new ChiSquaredTest(hypothesis, statistic, degreesOfFreedom, pValue);
    }
}
