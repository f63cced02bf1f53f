package org.gii.optim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.gii.api.numeric.Matrices;

/**
 * The eigendecomposition of a symmetric matrix.
 *
 * @param values the eigenvalues, lowest first
 * @param vectors an eigenvector of length 1 for each of them
 */
record Spectrum(double[] values, double[][] vectors) {
    static Spectrum of(double[][] matrix) {
        var eigen = DecompositionFactory_DDRM.eig(matrix.length, true, true);
        if (!eigen.decompose(new DMatrixRMaj(matrix))) {
            throw new ArithmeticException("no eigenvalues were found for " + Arrays.deepToString(matrix));
        }
        var order = IntStream.range(0, matrix.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
                .toList();
        return new Spectrum(
                order.stream().mapToDouble(i -> eigen.getEigenvalue(i).real).toArray(),
                order.stream().map(i -> eigen.getEigenVector(i).data).toArray(double[][]::new));
    }

    /** Returns a matrix with each negative eigenvalue replaced by a function of it, all in units of the largest. */
    static double[][] replaceNegative(double[][] matrix, DoubleUnaryOperator replacement) {
        Spectrum spectrum = of(matrix);
        double[] values = spectrum.values;
        double largest = Math.max(-values[0], values[values.length - 1]);
        double[][] changed = matrix;
        for (int i = 0; i < values.length && values[i] < 0; i++) {
            double share = values[i] / largest;
            changed = Matrices.plusOuter(
                    changed, (replacement.applyAsDouble(share) - share) * largest, spectrum.vectors[i]);
        }
        return changed;
    }

    /** Returns a matrix without its negative curvature, and with a margin for rounding in its place. */
    static double[][] convex(double[][] matrix) {
        return replaceNegative(matrix, share -> 1e-14);
    }

    /** Returns the sum of the eigenvectors with the given weights. */
    double[] combine(double[] weights) {
        double[] sum = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            sum = Matrices.plus(sum, weights[i], vectors[i]);
        }
        return sum;
    }
}
