package org.gii.sml.ghk;

import java.util.Arrays;
import java.util.Objects;

/**
 * Receives the derivatives of a simulated log probability. Each evaluation overwrites it, and it allocates only when
 * it meets a larger rectangle than before. Coordinates count from 0. Where the log probability is not finite, every
 * derivative is NaN.
 */
public final class Gradient {
    double[] bound = {};
    double[] lower = {};
    double[] upper = {};
    double[][] cholesky = {};
    double[][] shift = {};
    private int dimension;

    /** Starts with no coordinates. */
    public Gradient() {}

    /**
     * Returns the derivative for moving a coordinate's bound, value or threshold, or both its bounds together. It is
     * minus the derivative with respect to that coordinate's mean.
     */
    public double bound(int t) {
        return bound[Objects.checkIndex(t, dimension)];
    }

    /** Returns the derivative with respect to the lower end of an interval, or 0 if the coordinate has none. */
    public double lower(int t) {
        return lower[Objects.checkIndex(t, dimension)];
    }

    /** Returns the derivative with respect to the upper end of an interval, or 0 if the coordinate has none. */
    public double upper(int t) {
        return upper[Objects.checkIndex(t, dimension)];
    }

    /** Returns the derivative with respect to L[t][s], for s ≤ t. */
    public double cholesky(int t, int s) {
        return cholesky[Objects.checkIndex(t, dimension)][s];
    }

    /** Returns the derivative with respect to B[t][s] for s &lt; t, which is 0 unless the sign of s is hidden. */
    public double shift(int t, int s) {
        return shift[Objects.checkIndex(t, dimension)][s];
    }

    void reset(int dimension, double value) {
        this.dimension = dimension;
        if (bound.length < dimension) {
            bound = new double[dimension];
            lower = new double[dimension];
            upper = new double[dimension];
            cholesky = new double[dimension][];
            shift = new double[dimension][];
            Arrays.setAll(cholesky, t -> new double[t + 1]);
            Arrays.setAll(shift, t -> new double[t]);
        }
        for (int t = 0; t < dimension; t++) {
            bound[t] = value;
            lower[t] = value;
            upper[t] = value;
            Arrays.fill(cholesky[t], value);
            Arrays.fill(shift[t], value);
        }
    }
}
