package org.gii.optim;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on symmetric matrices held as arrays of rows. No argument is changed. */
final class Matrices {
    private Matrices() {}

    static double[][] scaledIdentity(int size, double scale) {
        return plusDiagonal(new double[size][size], j -> scale);
    }

    static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> Vectors.dot(row, vector))
                .toArray();
    }

    static double[][] plusDiagonal(double[][] matrix, IntToDoubleFunction diagonal) {
        double[][] sum = new double[matrix.length][];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = matrix[j].clone();
            sum[j][j] += diagonal.applyAsDouble(j);
        }
        return sum;
    }

    /** Returns matrix + factor × vv′. */
    static double[][] plusOuter(double[][] matrix, double factor, double[] v) {
        double[][] sum = new double[matrix.length][];
        Arrays.setAll(sum, j -> Vectors.plus(matrix[j], factor * v[j], v));
        return sum;
    }

    static double[][] select(double[][] matrix, int[] indices) {
        return Arrays.stream(indices)
                .mapToObj(j -> Vectors.select(matrix[j], indices))
                .toArray(double[][]::new);
    }

    static double largestDiagonal(double[][] matrix) {
        return IntStream.range(0, matrix.length).mapToDouble(j -> matrix[j][j]).reduce(0, Math::max);
    }

    static boolean isFinite(double[][] matrix) {
        return Arrays.stream(matrix).allMatch(Vectors::isFinite);
    }
}
