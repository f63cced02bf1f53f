package org.gii.likelihood.tape;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.gii.api.column.ColumnMath;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of a tape's result with respect to its values, as a reverse sweep sums them. One has a column only
 * from its first term until it is passed on, so the sweep works in a few columns and clears none.
 */
final class Adjoints {
    private final ColumnMath math;
    private final double[] @Nullable [] columns;
    private final Deque<double[]> spare = new ArrayDeque<>();
    private int capacity;
    private int lanes;

    Adjoints(int values, ColumnMath math) {
        this.math = math;
        this.columns = new double[values][];
    }

    /** Sets all to 0, for some number of lanes. */
    void clear(int count) {
        for (int value = 0; value < columns.length; value++) {
            double[] column = take(value);
            if (column != null) {
                release(column);
            }
        }
        if (count > capacity) {
            capacity = count;
            spare.clear();
        }
        lanes = count;
    }

    /** Returns a value's derivative, or null if it is 0. */
    double @Nullable [] of(int value) {
        return columns[value];
    }

    /** Does the same, and leaves 0 in its place. The caller is to {@link #release} or {@link #handOver} the column. */
    double @Nullable [] take(int value) {
        double[] column = columns[value];
        columns[value] = null;
        return column;
    }

    void release(double[] column) {
        spare.push(column);
    }

    /** Adds a column that was taken, and that the caller needs no more. */
    void handOver(int value, double[] column) {
        if (columns[value] == null) {
            columns[value] = column;
        } else {
            add(value, 1, column);
            release(column);
        }
    }

    void add(int value, double factor, double[] term) {
        double[] sum = columns[value];
        if (sum == null) {
            math.affine(factor, term, 0, begin(value), lanes);
        } else {
            math.scaleAdd(factor, term, sum, sum, lanes);
        }
    }

    /** Adds an adjoint times a partial derivative, which counts for nothing where the adjoint is 0, even if it is no number. */
    void addMaskedProduct(int value, double[] adjoint, double[] partial) {
        boolean first = columns[value] == null;
        double[] sum = first ? begin(value) : Objects.requireNonNull(columns[value]);
        for (int i = 0; i < lanes; i++) {
            sum[i] = (adjoint[i] == 0 ? 0 : adjoint[i] * partial[i]) + (first ? 0 : sum[i]);
        }
    }

    void addProduct(int value, double[] a, double[] b) {
        double[] sum = columns[value];
        if (sum == null) {
            math.multiply(a, b, begin(value), lanes);
        } else {
            math.multiplyAdd(a, b, sum, sum, lanes);
        }
    }

    /** Multiplies all of them in one lane. */
    void rescale(int lane, double factor) {
        for (double[] column : columns) {
            if (column != null) {
                column[lane] *= factor;
            }
        }
    }

    private double[] begin(int value) {
        double[] column = spare.isEmpty() ? new double[capacity] : spare.pop();
        columns[value] = column;
        return column;
    }
}
