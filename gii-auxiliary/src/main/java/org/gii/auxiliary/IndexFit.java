package org.gii.auxiliary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gii.api.column.ColumnMath;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;

/**
 * Rough fits of a linear index to columns in memory. A redundant regressor gets a coefficient of 0.
 *
 * @param weights 1 for the rows that count, and 0 for the others
 */
record IndexFit(double[][] regressors, double[] weights, double[] response) {
    private static final ColumnMath MATH = ColumnMath.fastest();
    private static final double COLLINEAR = 1e-7;

    /** Few steps suffice, and they keep the index finite where a regressor predicts the response perfectly. */
    private static final int MOST_STEPS = 6;

    /** A step that gains less log-likelihood than this for each coefficient is within the sampling error. */
    private static final double ENOUGH = 2;

    /** Returns the fit without the rows that do not count, which in an unbalanced panel may be most. */
    IndexFit compacted() {
        int[] rows =
                IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
        return rows.length == weights.length
                ? this
                : new IndexFit(
                        Arrays.stream(regressors)
                                .map(column -> Matrices.select(column, rows))
                                .toArray(double[][]::new),
                        Matrices.select(weights, rows),
                        Matrices.select(response, rows));
    }

    double[] leastSquares() {
        double[] weighted = new double[weights.length];
        MATH.multiply(weights, response, weighted, weights.length);
        return information(weights).solve(products(weighted));
    }

    /** Returns the coefficients by Fisher scoring from 0. */
    double[] probit() {
        int n = weights.length;
        double[] coefficients = new double[regressors.length];
        double[] ifOne = new double[n];
        double[] ifZero = new double[n];
        double[] curvature = new double[n];
        double[] residuals = new double[n];
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] index = index(coefficients);
            MATH.inverseMills(index, ifOne, n);
            MATH.scaleAdd(-2, index, index, index, n);
            MATH.inverseMills(index, ifZero, n);
            for (int i = 0; i < n; i++) {
                curvature[i] = weights[i] * ifOne[i] * ifZero[i];
                residuals[i] = weights[i] * (response[i] * (ifOne[i] + ifZero[i]) - ifZero[i]);
            }
            double[] score = products(residuals);
            double[] change = information(curvature).solve(score);
            MATH.add(coefficients, change, coefficients, change.length);
            if (MATH.dot(score, change, change.length) < 2 * ENOUGH * change.length) {
                break;
            }
        }
        return coefficients;
    }

    double meanResponse() {
        return MATH.dot(weights, response, weights.length) / Math.max(1, MATH.dot(weights, weights, weights.length));
    }

    /** Returns 1 over the standard deviation of the residuals, or 0 if they are only rounding error. */
    double inverseSpread(double[] coefficients) {
        int n = weights.length;
        double[] residuals = index(coefficients);
        MATH.subtract(response, residuals, residuals, n);
        MATH.multiply(weights, residuals, residuals, n);
        double squares = MATH.dot(residuals, residuals, n);
        return squares > 1e-20 * MATH.dot(response, response, n)
                ? Math.sqrt(MATH.dot(weights, weights, n) / squares)
                : 0;
    }

    private double[] index(double[] coefficients) {
        double[] index = new double[weights.length];
        for (int k = 0; k < coefficients.length; k++) {
            MATH.scaleAdd(coefficients[k], regressors[k], index, index, index.length);
        }
        return index;
    }

    private double[] products(double[] column) {
        double[] products = new double[regressors.length];
        MATH.dots(column, regressors, regressors.length, products, column.length);
        return products;
    }

    private OrderedCholesky information(double[] rowWeights) {
        double[][] matrix = new double[regressors.length][regressors.length];
        double[] weighted = new double[rowWeights.length];
        for (int a = 0; a < matrix.length; a++) {
            MATH.multiply(regressors[a], rowWeights, weighted, weighted.length);
            MATH.dots(weighted, regressors, a + 1, matrix[a], weighted.length);
            for (int b = 0; b < a; b++) {
                matrix[b][a] = matrix[a][b];
            }
        }
        return OrderedCholesky.of(matrix, COLLINEAR);
    }
}
