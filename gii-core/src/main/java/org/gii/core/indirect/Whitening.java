package org.gii.core.indirect;

import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;

/** Efficient weights from a covariance of auxiliary statistics, which is often singular. */
final class Whitening {
    /**
     * A statistic is dropped if earlier ones explain all but this share of its variance. Some are redundant exactly,
     * since y² = y; what is left of one that is nearly so would mostly measure the error of smoothing.
     */
    private static final double REDUNDANT = 1e-4;

    private Whitening() {}

    /** Returns a root of one of the weight matrices of the Wald and LM criteria. */
    static double[][] root(GiiOptions.Weights weights, double[][] covariance) {
        if (weights == GiiOptions.Weights.EFFICIENT) {
            return root(covariance);
        }
        int size = covariance.length;
        // A common factor leaves the estimate as it is, and gives the optimizer's tolerance its usual meaning.
        double typical = StrictMath.exp(IntStream.range(0, size)
                .mapToDouble(a -> StrictMath.log(covariance[a][a]))
                .filter(Double::isFinite)
                .average()
                .orElse(0));
        double[][] root = new double[size][size];
        for (int a = 0; a < size; a++) {
            double variance = weights == GiiOptions.Weights.DIAGONAL ? covariance[a][a] : typical;
            root[a][a] = variance > 0 ? 1 / Math.sqrt(variance) : 0;
        }
        return root;
    }

    /** Returns R with R V R′ = I, with one row for each statistic that is kept. */
    static double[][] root(double[][] covariance) {
        return root(covariance, 0);
    }

    /**
     * Returns a root of the weights for V plus a share of its diagonal, over the statistics that V itself keeps. The ridge
     * limits the weight of combinations that hardly vary, whose derivatives are mostly the error of smoothing.
     */
    static double[][] root(double[][] covariance, double ridge) {
        OrderedCholesky plain = factor(covariance);
        double[][] guarded = new double[covariance.length][covariance.length];
        for (int a = 0; a < guarded.length; a++) {
            for (int b = 0; b < guarded.length && plain.keeps(a); b++) {
                guarded[a][b] = covariance[a][b] * (a == b ? 1 + ridge : 1);
            }
        }
        return Matrices.of(OrderedCholesky.of(guarded)::whiten, covariance.length);
    }

    static OrderedCholesky factor(double[][] covariance) {
        return OrderedCholesky.of(covariance, REDUNDANT);
    }
}
