package org.gii.core.indirect;

import org.gii.api.linear.OrderedCholesky;
import org.gii.core.linear.Matrices;

/** Efficient weights from a covariance of auxiliary statistics, which is often singular. */
final class Whitening {
    /**
     * A statistic is dropped if earlier ones explain all but this share of its variance. Some are redundant exactly,
     * since y² = y; what is left of one that is nearly so would mostly measure the error of smoothing.
     */
    private static final double REDUNDANT = 1e-4;

    private Whitening() {}

    /** Returns R with R V R′ = I, with one row for each statistic that is kept. */
    static double[][] root(double[][] covariance) {
        return Matrices.of(factor(covariance)::whiten, covariance.length);
    }

    static OrderedCholesky factor(double[][] covariance) {
        return OrderedCholesky.of(covariance, REDUNDANT);
    }
}
