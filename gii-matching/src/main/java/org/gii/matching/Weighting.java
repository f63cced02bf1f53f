package org.gii.matching;

import java.util.stream.IntStream;

/**
 * The rule that makes {@link Weights} from a covariance.
 *
 * @param ridges for each statistic, the share of its variance that is added to it; infinite if it has no weight
 */
record Weighting(double[] ridges) {
    /** Returns the efficient rule for the first few of some statistics. */
    static Weighting ofFirst(int weighted, int statistics) {
        return new Weighting(IntStream.range(0, statistics)
                .mapToDouble(a -> a < weighted ? Weights.RIDGE : Double.POSITIVE_INFINITY)
                .toArray());
    }

    Weights of(double[][] covariance) {
        int[] rows = IntStream.range(0, ridges.length)
                .filter(a -> Double.isFinite(ridges[a]))
                .toArray();
        return Weights.guarded(covariance, rows, a -> ridges[a] * covariance[a][a]);
    }
}
