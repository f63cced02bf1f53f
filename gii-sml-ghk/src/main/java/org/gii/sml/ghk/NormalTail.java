package org.gii.sml.ghk;

import org.gii.api.column.ColumnMath;

/** The standard normal distribution on the log scale, one number at a time, for one thread. */
final class NormalTail {
    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

    /** Above this a probability is far from underflow. */
    private static final double ORDINARY_LOG = -600;

    /** The start is within 0.14 of the root, and each step squares the error and divides it by at least 60. */
    private static final int NEWTON_STEPS = 4;

    /** Up to this width three Gauss–Legendre nodes integrate the inverse Mills ratio to full precision. */
    private static final double NARROW = 0.02;

    private static final double GAUSS_NODE = Math.sqrt(0.15);

    private final double[] cell = new double[1];

    static double logDensity(double x) {
        return -0.5 * x * x - LOG_ROOT_TWO_PI;
    }

    /** Returns φ(x) / Φ(x), the derivative of ln Φ(x). */
    double inverseMills(double x) {
        cell[0] = x;
        ColumnMath.plain().inverseMills(cell, cell, 1);
        return cell[0];
    }

    double logCdf(double x) {
        if (x < 0) {
            return logDensity(x) - StrictMath.log(inverseMills(x));
        }
        cell[0] = -x;
        ColumnMath.plain().normalCdf(cell, cell, 1);
        return StrictMath.log1p(-cell[0]);
    }

    /** Returns ln Φ(lower) − ln Φ(upper) without cancellation, given the exact distance between the two. */
    double logCdfRatio(double lower, double upper, double width) {
        double middle = 0.5 * (lower + upper);
        if (width < NARROW) {
            double outer = inverseMills(middle - GAUSS_NODE * width) + inverseMills(middle + GAUSS_NODE * width);
            return -width * (5 * outer + 8 * inverseMills(middle)) / 18;
        }
        return upper < 0
                ? width * middle + StrictMath.log(inverseMills(upper) / inverseMills(lower))
                : logCdf(lower) - logCdf(upper);
    }

    /** Returns the x at which ln Φ(x) has the given value. */
    double quantile(double logProbability) {
        if (logProbability > ORDINARY_LOG) {
            cell[0] = StrictMath.exp(logProbability);
            ColumnMath.plain().normalQuantile(cell, cell, 1);
            return cell[0];
        }
        double x = -Math.sqrt(-2 * logProbability);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            x -= (logCdf(x) - logProbability) / inverseMills(x);
        }
        return x;
    }
}
