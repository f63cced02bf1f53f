package org.gii.core.numeric;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.gii.api.result.ChiSquaredTest;

/** The χ² distribution of test statistics. */
public final class ChiSquared {
    private ChiSquared() {}

    /** Returns a test with its p-value. */
    public static ChiSquaredTest test(String hypothesis, double statistic, int degreesOfFreedom) {
        double pValue = Double.isNaN(statistic)
                ? Double.NaN
                : ChiSquaredDistribution.of(degreesOfFreedom).survivalProbability(statistic);
        return new ChiSquaredTest(hypothesis, statistic, degreesOfFreedom, pValue);
    }
}
