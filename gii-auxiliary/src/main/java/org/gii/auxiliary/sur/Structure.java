package org.gii.auxiliary.sur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;

/**
 * Where a system's equations find their variables among the columns of its cross-products. Its parameters are the
 * coefficients, equation by equation, and then the lower triangle, or the diagonal, of the error covariance Σ.
 *
 * @param responses each equation's response
 * @param regressors each equation's regressors
 * @param covariances the row and column of each free element of Σ
 */
record Structure(int width, int[] responses, int[][] regressors, int[][] covariances) {
    static Structure of(int width, int[] responses, int[][] regressors, boolean correlated) {
        int[][] covariances = IntStream.range(0, responses.length)
                .boxed()
                .flatMap(r -> IntStream.rangeClosed(correlated ? 0 : r, r).mapToObj(s -> new int[] {r, s}))
                .toArray(int[][]::new);
        return new Structure(width, responses, regressors, covariances);
    }

    int equations() {
        return responses.length;
    }

    int coefficients() {
        int count = 0;
        for (int[] own : regressors) {
            count += own.length;
        }
        return count;
    }

    int parameters() {
        return coefficients() + covariances.length;
    }

    /** Tells whether least squares is already maximum likelihood. */
    boolean isSeparable() {
        return covariances.length == equations()
                || Arrays.stream(regressors).allMatch(own -> Arrays.equals(own, regressors[0]));
    }

    /** Returns A, whose rows make each equation's residual from the columns; with {@code response} 0, a change in A. */
    double[][] residuals(double[] coefficients, double response) {
        double[][] rows = Matrices.zeros(equations(), width);
        int next = 0;
        for (int r = 0; r < rows.length; r++) {
            rows[r][responses[r]] = response;
            for (int column : regressors[r]) {
                rows[r][column] -= coefficients[next++];
            }
        }
        return rows;
    }

    /** Returns, for each coefficient, the element in its equation's row and its regressor's column of a matrix. */
    double[] atCoefficients(double[][] byEquation) {
        double[] picked = new double[coefficients()];
        int next = 0;
        for (int r = 0; r < equations(); r++) {
            for (int column : regressors[r]) {
                picked[next++] = byEquation[r][column];
            }
        }
        return picked;
    }

    /** Returns X′(W ⊗ I)X from the cross-products. */
    double[][] normalMatrix(double[][] weights, double[][] products) {
        List<double[]> rows = new ArrayList<>();
        for (int r = 0; r < equations(); r++) {
            for (int column : regressors[r]) {
                double[][] weighted = new double[equations()][];
                for (int s = 0; s < equations(); s++) {
                    weighted[s] = Matrices.scaled(weights[r][s], products[column]);
                }
                rows.add(atCoefficients(weighted));
            }
        }
        return rows.toArray(double[][]::new);
    }

    /** Returns Σ from the parameters. */
    double[][] covariance(double[] parameters) {
        double[][] sigma = new double[equations()][equations()];
        int next = coefficients();
        for (int[] at : covariances) {
            sigma[at[0]][at[1]] = parameters[next];
            sigma[at[1]][at[0]] = parameters[next++];
        }
        return sigma;
    }

    /** Returns the parameters, or a change in them, from the coefficients and Σ. */
    double[] pack(double[] coefficients, double[][] sigma) {
        double[] parameters = Arrays.copyOf(coefficients, coefficients.length + covariances.length);
        for (int c = 0; c < covariances.length; c++) {
            parameters[coefficients.length + c] = sigma[covariances[c][0]][covariances[c][1]];
        }
        return parameters;
    }
}
