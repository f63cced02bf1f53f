package org.gii.dynamic;

import java.io.Serializable;

/**
 * One state's values, as a digit of the code of a combination.
 *
 * @param stride what one step adds to the code
 * @param start the first value, or NaN if that may be any
 * @param anywhere whether every value counts as reachable in every period
 */
record StateAxis(
        String name,
        double lowest,
        double step,
        int points,
        int stride,
        boolean gridded,
        double start,
        boolean anywhere)
        implements Serializable {
    /** A value this close to a point, in steps, is on it. */
    static final double ROUNDING = 1e-9;

    /** Returns where a value lies, in steps from the lowest. */
    double position(double value) {
        return (value - lowest) / step;
    }

    double valueAt(int code) {
        int index = code / stride % points;
        return lowest + step * index;
    }
}
