package org.gii.optim;

import java.util.Arrays;

/** Arithmetic on the plain arrays in which problems are posed. No argument is changed. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Returns a + factor × b. */
    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, j -> a[j] + factor * b[j]);
        return sum;
    }

    static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    static double[] times(double factor, double[] a) {
        return Arrays.stream(a).map(element -> factor * element).toArray();
    }

    static double[] select(double[] a, int[] indices) {
        return Arrays.stream(indices).mapToDouble(j -> a[j]).toArray();
    }

    /** Returns a vector of the given length with the values at the indices and 0 elsewhere. */
    static double[] scatter(double[] values, int[] indices, int length) {
        double[] full = new double[length];
        for (int i = 0; i < indices.length; i++) {
            full[indices[i]] = values[i];
        }
        return full;
    }

    static boolean isFinite(double[] a) {
        return Arrays.stream(a).allMatch(Double::isFinite);
    }
}
