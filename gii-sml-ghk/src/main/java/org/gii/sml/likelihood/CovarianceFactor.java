package org.gii.sml.likelihood;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.gii.api.numeric.Matrices;
import org.gii.sml.ghk.Gradient;

/** The Cholesky factor L of A A′, where A holds the loadings of coordinates on shocks, and its derivatives. */
final class CovarianceFactor {
    private static final double SINGULAR = 1e-14;

    final double[][] lower;

    /** Whether the covariance is positive definite. If not, the rest means nothing. */
    final boolean regular;

    /** The parameters that move L lie in this range. */
    private final int first;

    private final int end;

    /** The derivatives of each element of L, by parameter. */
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
        derivatives = new double[size][][];
        Arrays.setAll(derivatives, t -> new double[t + 1][parameters]);
        int lowest = parameters;
        int highest = -1;
        for (int j = 0; regular && j < parameters; j++) {
            double[][] change = loadingChange.apply(j);
            if (!isZero(change)) {
                differentiate(loadings, change, j);
                lowest = Math.min(lowest, j);
                highest = j;
            }
        }
        first = lowest;
        end = highest + 1;
    }

    /** Adds to a unit's score the part that comes through L. */
    void addScore(Gradient gradient, double[] score) {
        for (int t = 0; t < lower.length; t++) {
            for (int s = 0; s <= t; s++) {
                double slope = gradient.cholesky(t, s);
                double[] byParameter = derivatives[t][s];
                for (int j = first; j < end; j++) {
                    score[j] += slope * byParameter[j];
                }
            }
        }
    }

    /** Differentiates each step of the factorization. */
    private void differentiate(double[][] loadings, double[][] change, int parameter) {
        double[][] moved = new double[lower.length][lower.length];
        for (int t = 0; t < lower.length; t++) {
            for (int s = 0; s <= t; s++) {
                int shocks = loadings[t].length;
                double rest = Matrices.dot(change[t], loadings[s], shocks)
                        + Matrices.dot(loadings[t], change[s], shocks)
                        - Matrices.dot(moved[t], lower[s], s)
                        - Matrices.dot(lower[t], moved[s], s);
                moved[t][s] = s < t ? (rest - lower[t][s] * moved[s][s]) / lower[s][s] : rest / (2 * lower[t][t]);
                derivatives[t][s][parameter] = moved[t][s];
            }
        }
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
