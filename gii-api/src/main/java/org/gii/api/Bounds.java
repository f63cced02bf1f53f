package org.gii.api;

import java.io.Serializable;

/**
 * The interval in which a parameter lies. A search may come as close to an end as it needs to, but does not step onto
 * it, so a model need not be defined there.
 *
 * @param lower the lower end, or negative infinity
 * @param upper the upper end, or positive infinity
 */
public record Bounds(double lower, double upper) implements Serializable {
    /** The whole real line. */
    public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The positive numbers, as for a standard deviation. */
    public static final Bounds POSITIVE = new Bounds(0, Double.POSITIVE_INFINITY);

    /** Checks that the interval is not empty. */
    public Bounds {
        if (!(lower < upper)) {
            throw new InputException("the lower bound " + lower + " must lie below the upper bound " + upper);
        }
    }

    /** Returns the interval between two numbers. */
    public static Bounds between(double lower, double upper) {
        return new Bounds(lower, upper);
    }

    /** Tells whether a value lies strictly between the ends. */
    public boolean contains(double value) {
        return lower < value && value < upper;
    }

    /** Tells whether either end is finite. */
    public boolean isBounded() {
        return Double.isFinite(lower) || Double.isFinite(upper);
    }

    @Override
    public String toString() {
        return "(" + lower + ", " + upper + ")";
    }
}
