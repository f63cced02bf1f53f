package org.gii.sml.ghk;

import java.util.Arrays;

/**
 * What is known of a normal vector with mean zero, one coordinate after another:
 *
 * <pre>{@code new Rectangle().above(-0.3).between(0, 1).exactly(2.5)}</pre>
 *
 * <p>To allow for a mean, subtract it from the bounds. A rectangle can be cleared and filled again without allocating,
 * and belongs to one thread. An empty interval has probability zero, and a NaN bound gives a NaN.
 */
public final class Rectangle {
    /** Stands for infinity where a bound is multiplied by its slope of zero. */
    private static final double FAR = 1e100;

    private Restriction[] kinds = new Restriction[8];
    private double[] bounds = new double[8];
    private double[] lowerBounds = new double[8];
    private int dimension;
    private boolean empty;

    /** Starts with no coordinates. */
    public Rectangle() {}

    /** Removes every coordinate. */
    public Rectangle clear() {
        dimension = 0;
        empty = false;
        return this;
    }

    /** Adds a coordinate that lies below a bound. */
    public Rectangle below(double upper) {
        return between(Double.NEGATIVE_INFINITY, upper);
    }

    /** Adds a coordinate that lies above a bound. */
    public Rectangle above(double lower) {
        return between(lower, Double.POSITIVE_INFINITY);
    }

    /** Adds a coordinate that lies between two bounds, of which either or both may be infinite. */
    public Rectangle between(double lower, double upper) {
        empty |= lower >= upper;
        if (lower == Double.NEGATIVE_INFINITY) {
            return add(Restriction.BELOW, Math.min(upper, FAR));
        }
        if (upper == Double.POSITIVE_INFINITY) {
            return add(Restriction.ABOVE, lower);
        }
        add(Restriction.BETWEEN, upper);
        lowerBounds[dimension - 1] = lower;
        return this;
    }

    /** Adds a coordinate that is observed exactly, and so contributes its density in place of a probability. */
    public Rectangle exactly(double value) {
        empty |= Double.isInfinite(value);
        return add(Restriction.EXACT, value);
    }

    /**
     * Adds a coordinate that is not observed, but that shifts later ones if it exceeds a threshold. Such a rectangle
     * needs {@link Ghk#sampleSigns}.
     */
    public Rectangle hiddenSign(double threshold) {
        return add(Restriction.HIDDEN_SIGN, Math.max(-FAR, Math.min(threshold, FAR)));
    }

    /** Returns the number of coordinates added so far. */
    public int dimension() {
        return dimension;
    }

    boolean isEmpty() {
        return empty;
    }

    Restriction kind(int t) {
        return kinds[t];
    }

    /** Returns a coordinate's only number, or the upper of its two. */
    double bound(int t) {
        return bounds[t];
    }

    double lowerBound(int t) {
        return lowerBounds[t];
    }

    int count(Restriction kind) {
        int count = 0;
        for (int t = 0; t < dimension; t++) {
            count += kinds[t] == kind ? 1 : 0;
        }
        return count;
    }

    private Rectangle add(Restriction kind, double bound) {
        if (dimension == kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * dimension);
            bounds = Arrays.copyOf(bounds, 2 * dimension);
            lowerBounds = Arrays.copyOf(lowerBounds, 2 * dimension);
        }
        kinds[dimension] = kind;
        bounds[dimension++] = bound;
        return this;
    }
}
