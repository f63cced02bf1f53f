package org.gii.api.numeric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Arithmetic on small vectors, and on matrices held as arrays of rows, for which a library's wrappers would cost more than
 * the work. Only {@code addTo} changes an argument.
 */
public final class Matrices {
    private Matrices() {}

    /** Returns the inner product. */
    public static double dot(double[] x, double[] y) {
        return dot(x, y, x.length);
    }

    /** Returns the inner product of the first n elements. */
    public static double dot(double[] x, double[] y, int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Returns the Euclidean length. */
    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** Returns x + factor y. */
    public static double[] plus(double[] x, double factor, double[] y) {
        return addTo(x.clone(), factor, y);
    }

    /** Returns x − y. */
    public static double[] minus(double[] x, double[] y) {
        return plus(x, -1, y);
    }

    /** Adds factor y to x, and returns x. */
    public static double[] addTo(double[] x, double factor, double[] y) {
        for (int i = 0; i < x.length; i++) {
            x[i] += factor * y[i];
        }
        return x;
    }

    /** Adds factor B to A, and returns A. */
    public static double[][] addTo(double[][] a, double factor, double[][] b) {
        for (int i = 0; i < a.length; i++) {
            addTo(a[i], factor, b[i]);
        }
        return a;
    }

    /** Returns factor x. */
    public static double[] scaled(double factor, double[] x) {
        return addTo(new double[x.length], factor, x);
    }

    /** Returns factor A. */
    public static double[][] scaled(double factor, double[][] a) {
        return addTo(zeros(a.length, width(a)), factor, a);
    }

    /** Returns A x. */
    public static double[] times(double[][] a, double[] x) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> dot(a[i], x));
        return product;
    }

    /** Returns A B. Zeros in A, which are common, cost nothing, and hide whatever they multiply. */
    public static double[][] times(double[][] a, double[][] b) {
        double[][] product = zeros(a.length, width(b));
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                if (a[i][k] != 0) {
                    addTo(product[i], a[i][k], b[k]);
                }
            }
        }
        return product;
    }

    /** Returns A B′: the inner product of each row of A with each row of B. */
    public static double[][] timesTransposed(double[][] a, double[][] b) {
        double[][] product = zeros(a.length, b.length);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                product[i][j] = dot(a[i], b[j]);
            }
        }
        return product;
    }

    /** Returns A V A′ for a symmetric V. A NaN in V spoils only the rows of A that give it a weight. */
    public static double[][] sandwich(double[][] a, double[][] v) {
        return v.length == 0 ? new double[a.length][a.length] : times(a, transpose(times(a, v)));
    }

    /** Returns A′. */
    public static double[][] transpose(double[][] a) {
        double[][] transposed = new double[width(a)][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][i] = a[i][j];
            }
        }
        return transposed;
    }

    /** Returns A + factor v v′. */
    public static double[][] plusOuter(double[][] a, double factor, double[] v) {
        double[][] sum = new double[a.length][];
        Arrays.setAll(sum, i -> plus(a[i], factor * v[i], v));
        return sum;
    }

    /** Returns A with something added to each element of its diagonal. */
    public static double[][] plusDiagonal(double[][] a, IntToDoubleFunction diagonal) {
        double[][] sum = copy(a);
        for (int i = 0; i < sum.length; i++) {
            sum[i][i] += diagonal.applyAsDouble(i);
        }
        return sum;
    }

    /** Returns a matrix of zeros. For a small one this is several times faster than {@code new double[rows][columns]}. */
    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = new double[columns];
        }
        return matrix;
    }

    /** Returns the identity matrix. */
    public static double[][] identity(int size) {
        return plusDiagonal(new double[size][size], i -> 1);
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

    /** Returns a copy that shares no row. */
    public static double[][] copy(double[][] a) {
        return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the elements at some indices. */
    public static double[] select(double[] x, int[] indices) {
        double[] selected = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            selected[i] = x[indices[i]];
        }
        return selected;
    }

    /** Returns the rows and columns at some indices. */
    public static double[][] select(double[][] a, int[] indices) {
        double[][] selected = new double[indices.length][];
        Arrays.setAll(selected, i -> select(a[indices[i]], indices));
        return selected;
    }

    /** Returns a vector of a given length with some values at some indices, and 0 elsewhere. */
    public static double[] scatter(double[] values, int[] indices, int length) {
        double[] full = new double[length];
        for (int i = 0; i < indices.length; i++) {
            full[indices[i]] = values[i];
        }
        return full;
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

    private static int width(double[][] a) {
        return a.length == 0 ? 0 : a[0].length;
    }
}
