package org.gii.sml.ghk;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.gii.api.InputException;
import org.gii.api.column.ColumnMath;
import org.gii.api.numeric.Matrices;

/**
 * A normal distribution with mean zero, for the probabilities of rectangles:
 *
 * <pre>{@code
 * MultivariateNormal normal = MultivariateNormal.ofCovariance(new double[][] {{1, 0.5}, {0.5, 1}});
 * double p = normal.probability(new double[] {0, -1}, new double[] {Double.POSITIVE_INFINITY, 2});
 * }</pre>
 *
 * <p>Probabilities are simulated, by default with 4093 quasi-random draws and a fixed seed. To judge the error, compare
 * the results of draws with different seeds; it is least if the most restrictive coordinates come first. Instances are
 * immutable.
 */
public final class MultivariateNormal {
    private static final int DEFAULT_DRAWS = 4093;
    private static final double ASYMMETRY_ALLOWED = 1e-10;
    private static final ColumnMath MATH = ColumnMath.fastest();

    private final double[][] cholesky;
    private final GhkDraws draws;

    private MultivariateNormal(double[][] cholesky, GhkDraws draws) {
        this.cholesky = cholesky;
        this.draws = draws;
    }

    /** Returns the distribution with a covariance matrix, which must be symmetric and positive definite. */
    public static MultivariateNormal ofCovariance(double[][] covariance) {
        requireSquare("covariance", covariance);
        for (int t = 0; t < covariance.length; t++) {
            for (int s = 0; s < t; s++) {
                double scale = Math.sqrt(covariance[t][t] * covariance[s][s]);
                if (Math.abs(covariance[t][s] - covariance[s][t]) > ASYMMETRY_ALLOWED * scale) {
                    throw new InputException("the covariance must be symmetric, but has " + covariance[t][s] + " and "
                            + covariance[s][t] + " for coordinates " + s + " and " + t);
                }
            }
        }
        var decomposition = DecompositionFactory_DDRM.chol(covariance.length, true);
        if (!decomposition.decompose(new DMatrixRMaj(covariance))) {
            throw new InputException(
                    "the covariance is not positive definite; check the correlations, and drop any coordinate that the others determine");
        }
        return ofCholesky(decomposition.getT(null).get2DData());
    }

    /** Returns the distribution with covariance LL′, where L is square and lower triangular with a positive diagonal. */
    public static MultivariateNormal ofCholesky(double[][] cholesky) {
        requireSquare("Cholesky factor", cholesky);
        double[][] copy = Matrices.copy(cholesky);
        for (int t = 0; t < copy.length; t++) {
            if (copy[t][t] <= 0 || Arrays.stream(copy[t], t + 1, copy.length).anyMatch(x -> x != 0)) {
                throw new InputException("row " + t + " of the Cholesky factor is " + Arrays.toString(copy[t])
                        + "; it must be positive on the diagonal and zero after it, so transpose an upper factor");
            }
        }
        return new MultivariateNormal(copy, GhkDraws.quasiRandom(DEFAULT_DRAWS, copy.length, 0));
    }

    /** Returns the same distribution, simulated with other draws. */
    public MultivariateNormal with(GhkDraws otherDraws) {
        return new MultivariateNormal(cholesky, otherDraws);
    }

    /** Returns the probability that every coordinate lies between its bounds, which may be infinite. */
    public double probability(double[] lower, double[] upper) {
        return StrictMath.exp(logProbability(lower, upper));
    }

    /** Returns the logarithm of {@link #probability}, even where that underflows. */
    public double logProbability(double[] lower, double[] upper) {
        if (lower.length != cholesky.length || upper.length != cholesky.length) {
            throw new InputException("there are " + lower.length + " lower and " + upper.length + " upper bounds; give "
                    + cholesky.length + " of each");
        }
        Rectangle rectangle = new Rectangle();
        for (int t = 0; t < lower.length; t++) {
            if (!(lower[t] <= upper[t])) {
                throw new InputException("coordinate " + t + " has the bounds " + lower[t] + " and " + upper[t]
                        + "; they must be numbers, the lower first");
            }
            rectangle.between(lower[t], upper[t]);
        }
        return new Ghk(draws, MATH).logProbability(0, rectangle, cholesky, null);
    }

    private static void requireSquare(String name, double[][] matrix) {
        if (matrix.length == 0) {
            throw new InputException("the " + name + " needs at least one row");
        }
        for (int t = 0; t < matrix.length; t++) {
            if (matrix[t].length != matrix.length || !Arrays.stream(matrix[t]).allMatch(Double::isFinite)) {
                throw new InputException("row " + t + " of the " + name + " is " + Arrays.toString(matrix[t])
                        + "; it must hold " + matrix.length + " finite numbers");
            }
        }
    }
}
