package org.gii.matching;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;

/**
 * The inverse of a covariance of statistics, applied as a root, so that a weighted gap is in standard errors. They come
 * from the model, and not from the data: estimated weights bias a fit with many statistics, and where the model is wrong
 * they move the estimate far from that of maximum likelihood.
 */
final class Weights {
    /** This share of each variance is added, to limit the weight of combinations that hardly vary. */
    static final double RIDGE = 1e-4;

    private final int[] rows;
    private final OrderedCholesky factor;

    private Weights(int[] rows, OrderedCholesky factor) {
        this.rows = rows;
        this.factor = factor;
    }

    /** Returns the weights of all statistics, after something is added to each variance. */
    static Weights guarded(double[][] covariance, IntToDoubleFunction added) {
        return guarded(covariance, IntStream.range(0, covariance.length).toArray(), added);
    }

    /** Does the same for some of the statistics, and gives the others no weight. */
    static Weights guarded(double[][] covariance, int[] rows, IntToDoubleFunction added) {
        return new Weights(
                rows,
                OrderedCholesky.of(
                        Matrices.plusDiagonal(Matrices.select(covariance, rows), i -> added.applyAsDouble(rows[i]))));
    }

    /** Returns the number of weighted statistics. */
    int rank() {
        return factor.rank();
    }

    double[] apply(double[] gap) {
        return factor.whiten(Matrices.select(gap, rows));
    }

    double[][] apply(double[][] gaps) {
        return Arrays.stream(gaps).map(this::apply).toArray(double[][]::new);
    }

    /** Returns W times a gap, which has an element for each statistic. */
    double[] inverseTimes(double[] gap) {
        return Matrices.scatter(factor.solve(Matrices.select(gap, rows)), rows, gap.length);
    }

    /** Returns the squared length of a weighted gap, or infinity if it is not a number. */
    double distance(double[] gap) {
        double[] weighted = apply(gap);
        double distance = Matrices.dot(weighted, weighted);
        return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
    }
}
