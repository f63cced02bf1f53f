package org.gii.api.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Cholesky factorization of a positive semidefinite matrix that passes over each column that depends on earlier
 * ones, as statistical packages do with collinear regressors. The columns' scales do not matter.
 */
public final class OrderedCholesky {
    /** Sums of products are good to about 1e-14, so a smaller share than this is rounding error. */
    public static final double ROUNDING = 1e-11;

    private final double[][] matrix;
    private final double[][] lower;
    private final int[] kept;

    private OrderedCholesky(double[][] matrix, double[][] lower, int[] kept) {
        this.matrix = matrix;
        this.lower = lower;
        this.kept = kept;
    }

    /** Factorizes a matrix, passing over the columns that depend on earlier ones up to rounding. */
    public static OrderedCholesky of(double[][] matrix) {
        return of(matrix, ROUNDING);
    }

    /**
     * Factorizes a symmetric matrix, which is neither copied nor changed.
     *
     * @param tolerance a column is passed over if earlier ones explain all but this share of its diagonal element
     */
    public static OrderedCholesky of(double[][] matrix, double tolerance) {
        int[] kept = new int[matrix.length];
        double[][] lower = new double[matrix.length][];
        int rank = 0;
        for (int j = 0; j < matrix.length; j++) {
            double[] row = new double[rank + 1];
            forward(lower, kept, rank, matrix[j], row);
            double rest = matrix[j][j] - Matrices.dot(row, row, rank);
            if (rest > tolerance * matrix[j][j] && rest > 0) {
                row[rank] = Math.sqrt(rest);
                lower[rank] = row;
                kept[rank++] = j;
            }
        }
        return new OrderedCholesky(matrix, lower, Arrays.copyOf(kept, rank));
    }

    /** Returns the number of columns kept. */
    public int rank() {
        return kept.length;
    }

    /** Tells whether a column was kept. */
    public boolean keeps(int column) {
        return Arrays.binarySearch(kept, column) >= 0;
    }

    /** Returns the earlier columns of which a column that was passed over is a combination; none if it is 0. */
    public List<Integer> dependencies(int column) {
        double[] weights = solve(matrix[column]);
        double size = Math.sqrt(matrix[column][column]);
        return IntStream.range(0, column)
                .filter(j -> Math.abs(weights[j]) * Math.sqrt(matrix[j][j]) > 1e-5 * size)
                .boxed()
                .toList();
    }

    /** Returns L⁻¹b over the kept columns, whose squared length is b′A⁻¹b. */
    public double[] whiten(double[] vector) {
        double[] whitened = new double[rank()];
        forward(lower, kept, rank(), vector, whitened);
        return whitened;
    }

    /** Returns the solution of Ax = b over the kept columns, with 0 for the others. */
    public double[] solve(double[] vector) {
        double[] rest = whiten(vector);
        double[] solution = new double[matrix.length];
        for (int i = rank() - 1; i >= 0; i--) {
            double[] row = lower[i];
            double x = rest[i] / row[i];
            solution[kept[i]] = x;
            for (int k = 0; k < i; k++) {
                rest[k] -= row[k] * x;
            }
        }
        return solution;
    }

    /** Returns the inverse over the kept columns, with 0 in the rows and columns of the others. */
    public double[][] inverse() {
        return Matrices.of(this::solve, matrix.length);
    }

    /** Returns the logarithm of the determinant over the kept columns. */
    public double logDeterminant() {
        return IntStream.range(0, rank())
                .mapToDouble(i -> 2 * StrictMath.log(lower[i][i]))
                .sum();
    }

    private static void forward(double[][] lower, int[] kept, int rank, double[] vector, double[] out) {
        for (int i = 0; i < rank; i++) {
            out[i] = (vector[kept[i]] - Matrices.dot(lower[i], out, i)) / lower[i][i];
        }
    }
}
