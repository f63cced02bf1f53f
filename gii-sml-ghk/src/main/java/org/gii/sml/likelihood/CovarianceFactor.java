package org.gii.sml.likelihood;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.sml.ghk.Gradient;

/** The Cholesky factor L of A A′, where A holds the loadings of coordinates on shocks, and its derivatives. */
final class CovarianceFactor {
    private static final double SINGULAR = 1e-14;

    final double[][] lower;

    /** Whether the covariance is positive definite. If not, the rest means nothing. */
    final boolean regular;

    private final int[] movedBy;
    private final double[][][] derivatives;

    /**
     * Factorizes.
     *
     * @param loadingChange gives the derivative of A with respect to a parameter
     */
    CovarianceFactor(double[][] loadings, int parameters, IntFunction<double[][]> loadingChange) {
        int size = loadings.length;
        lower = new double[size][size];
        boolean positive = true;
        for (int t = 0; t < size; t++) {
            for (int s = 0; s <= t; s++) {
                double whole = Matrices.dot(loadings[t], loadings[s], loadings[t].length);
                double rest = whole - Matrices.dot(lower[t], lower[s], s);
                positive &= s < t || rest > SINGULAR * whole;
                lower[t][s] = s < t ? rest / lower[s][s] : Math.sqrt(rest);
            }
        }
        regular = positive;
        double[][][] changes = IntStream.range(0, regular ? parameters : 0)
                .mapToObj(loadingChange)
                .toArray(double[][][]::new);
        movedBy = IntStream.range(0, changes.length)
                .filter(j -> !isZero(changes[j]))
                .toArray();
        derivatives = Arrays.stream(movedBy)
                .mapToObj(j -> derivative(loadings, changes[j]))
                .toArray(double[][][]::new);
    }

    /** Adds to a unit's score the part that comes through L. */
    void addScore(Gradient gradient, double[] score) {
        for (int t = 0; t < lower.length; t++) {
            for (int s = 0; s <= t; s++) {
                double slope = gradient.cholesky(t, s);
                for (int k = 0; k < movedBy.length; k++) {
                    score[movedBy[k]] += slope * derivatives[k][t][s];
                }
            }
        }
    }

    /** Differentiates each step of the factorization. */
    private double[][] derivative(double[][] loadings, double[][] change) {
        double[][] moved = new double[lower.length][lower.length];
        for (int t = 0; t < lower.length; t++) {
            for (int s = 0; s <= t; s++) {
                int shocks = loadings[t].length;
                double rest = Matrices.dot(change[t], loadings[s], shocks)
                        + Matrices.dot(loadings[t], change[s], shocks)
                        - Matrices.dot(moved[t], lower[s], s)
                        - Matrices.dot(lower[t], moved[s], s);
                moved[t][s] = s < t ? (rest - lower[t][s] * moved[s][s]) / lower[s][s] : rest / (2 * lower[t][t]);
            }
        }
        return moved;
    }

    private static boolean isZero(double[][] matrix) {
        for (double[] row : matrix) {
            for (double element : row) {
                if (element != 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
