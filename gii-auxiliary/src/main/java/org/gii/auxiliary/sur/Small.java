package org.gii.auxiliary.sur;

/** Products of the tiny matrices of one system, for which a library's wrappers would cost more than the arithmetic. */
final class Small {
    private Small() {}

    /** Returns A B. Zeros in A, which are common, cost nothing. */
    static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                if (a[i][k] != 0) {
                    addTo(product[i], a[i][k], b[k]);
                }
            }
        }
        return product;
    }

    /** Returns A B′. */
    static double[][] timesTransposed(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                for (int k = 0; k < a[i].length; k++) {
                    product[i][j] += a[i][k] * b[j][k];
                }
            }
        }
        return product;
    }

    /** Adds {@code factor} B to A, and returns A. */
    static double[][] addTo(double[][] a, double factor, double[][] b) {
        for (int i = 0; i < a.length; i++) {
            addTo(a[i], factor, b[i]);
        }
        return a;
    }

    static void addTo(double[] x, double factor, double[] y) {
        for (int i = 0; i < x.length; i++) {
            x[i] += factor * y[i];
        }
    }

    static double[] scaled(double factor, double[] x) {
        double[] scaled = new double[x.length];
        addTo(scaled, factor, x);
        return scaled;
    }

    static double[][] scaled(double factor, double[][] a) {
        return addTo(new double[a.length][a[0].length], factor, a);
    }
}
