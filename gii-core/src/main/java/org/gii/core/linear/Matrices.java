package org.gii.core.linear;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Products and decompositions of matrices held as arrays of rows. No argument is changed. */
public final class Matrices {
    private Matrices() {}

    /**
     * A decomposition into values and vectors.
     *
     * @param values the singular values or eigenvalues
     * @param vectors the right singular vector or eigenvector of each
     */
    public record Spectrum(double[] values, double[][] vectors) {}

    /** Returns A B. */
    public static double[][] times(double[][] a, double[][] b) {
        return timesTransposed(a, transpose(b));
    }

    /** Returns A B′: the inner product of each row of A with each row of B. */
    public static double[][] timesTransposed(double[][] a, double[][] b) {
        if (a.length == 0 || b.length == 0 || a[0].length == 0) {
            return new double[a.length][b.length];
        }
        return rows(CommonOps_DDRM.multTransB(new DMatrixRMaj(a), new DMatrixRMaj(b), null));
    }

    /** Returns A V A′ for a symmetric V. */
    public static double[][] sandwich(double[][] a, double[][] v) {
        return timesTransposed(timesTransposed(a, v), a);
    }

    /** Returns A x. */
    public static double[] times(double[][] a, double[] x) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> dot(a[i], x));
        return product;
    }

    /** Returns A′. */
    public static double[][] transpose(double[][] a) {
        return a.length == 0 || a[0].length == 0
                ? new double[0][]
                : rows(CommonOps_DDRM.transpose(new DMatrixRMaj(a), null));
    }

    /** Returns the matrix of a linear function of vectors of a given length. */
    public static double[][] of(UnaryOperator<double[]> linear, int length) {
        double[][] columns = new double[length][];
        for (int j = 0; j < length; j++) {
            double[] unit = new double[length];
            unit[j] = 1;
            columns[j] = linear.apply(unit);
        }
        return transpose(columns);
    }

    /** Returns the identity matrix. */
    public static double[][] identity(int size) {
        return of(unit -> unit, size);
    }

    /** Returns the square block of a matrix between two indices. */
    public static double[][] block(double[][] a, int from, int to) {
        return Arrays.stream(a, from, to)
                .map(row -> Arrays.copyOfRange(row, from, to))
                .toArray(double[][]::new);
    }

    /** Returns the inner product. */
    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Returns x + factor y. */
    public static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = x[i] + factor * y[i];
        }
        return sum;
    }

    /** Returns factor x. */
    public static double[] scaled(double factor, double[] x) {
        return plus(new double[x.length], factor, x);
    }

    /** Returns factor A. */
    public static double[][] scaled(double factor, double[][] a) {
        return Arrays.stream(a).map(row -> scaled(factor, row)).toArray(double[][]::new);
    }

    /** Tells whether every element is finite. */
    public static boolean isFinite(double[]... rows) {
        for (double[] row : rows) {
            for (double element : row) {
                if (!Double.isFinite(element)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns a singular value and a right singular vector for each of the given columns of a matrix. */
    public static Spectrum singular(double[][] columns) {
        int count = columns.length;
        if (count == 0) {
            return new Spectrum(new double[0], new double[0][]);
        }
        // Rows of zeros give a wide matrix its full set of vectors.
        DMatrixRMaj tall = new DMatrixRMaj(Math.max(count, columns[0].length), count);
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < columns[j].length; i++) {
                tall.set(i, j, columns[j][i]);
            }
        }
        var svd = DecompositionFactory_DDRM.svd(tall.numRows, count, false, true, true);
        if (!svd.decompose(tall)) {
            throw new ArithmeticException("a singular value decomposition did not converge");
        }
        return new Spectrum(Arrays.copyOf(svd.getSingularValues(), count), rows(svd.getV(null, true)));
    }

    private static double[][] rows(DMatrixRMaj matrix) {
        double[][] rows = new double[matrix.numRows][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(matrix.data, i * matrix.numCols, (i + 1) * matrix.numCols));
        return rows;
    }
}
