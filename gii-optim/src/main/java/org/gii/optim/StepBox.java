package org.gii.optim;

import java.util.Arrays;
import java.util.List;
import org.gii.api.Bounds;

/**
 * The steps from a point that keep clear of the bounds.
 *
 * @param lower each coordinate's lowest step, which is not positive
 * @param upper each coordinate's highest step, which is not negative
 */
record StepBox(double[] lower, double[] upper) {
    private static final double SHARE_OF_DISTANCE = 0.9;
    private static final double NEGLIGIBLE_SHARE_OF_TOLERANCE = 1e-3;

    static StepBox around(double[] point, List<Bounds> bounds) {
        double[] lower = new double[point.length];
        double[] upper = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            lower[j] = reach(point[j], bounds.get(j).lower());
            upper[j] = reach(point[j], bounds.get(j).upper());
        }
        return new StepBox(lower, upper);
    }

    private static double reach(double from, double bound) {
        double step = SHARE_OF_DISTANCE * (bound - from);
        return Double.isFinite(bound) && from + step == bound ? 0 : step;
    }

    /**
     * Returns this box without the moves towards a bound that are too short to matter. A coordinate that crept on
     * while the others converge would lose its gradient to rounding, and could never turn back.
     */
    StepBox withoutCreep(QuadraticModel model, double tolerance) {
        double negligible = NEGLIGIBLE_SHARE_OF_TOLERANCE * tolerance;
        double[] low = new double[lower.length];
        double[] high = new double[upper.length];
        Arrays.setAll(low, j -> model.largestEffect(j, lower[j]) < negligible ? 0 : lower[j]);
        Arrays.setAll(high, j -> model.largestEffect(j, upper[j]) < negligible ? 0 : upper[j]);
        return new StepBox(low, high);
    }

    /** Returns the side that a coordinate meets when it moves with the sign of {@code direction}. */
    double side(int j, double direction) {
        return direction < 0 ? lower[j] : upper[j];
    }

    /** Returns the multiple of a move from a step in the box at which coordinate j meets a side. */
    double room(int j, double[] from, double[] move) {
        return move[j] == 0 ? Double.POSITIVE_INFINITY : (side(j, move[j]) - from[j]) / move[j];
    }

    /** Returns the coordinate that first meets a side during a move from a step in the box. */
    int firstBlocked(double[] from, double[] move) {
        int first = 0;
        for (int j = 1; j < move.length; j++) {
            if (room(j, from, move) < room(first, from, move)) {
                first = j;
            }
        }
        return first;
    }

    /** Returns the largest multiple of a step that stays in the box. */
    double longestMultiple(double[] step) {
        double[] origin = new double[step.length];
        return room(firstBlocked(origin, step), origin, step);
    }

    /** Returns the nearest step in the box. */
    double[] clamp(double[] step) {
        double[] clamped = new double[step.length];
        Arrays.setAll(clamped, j -> Math.max(lower[j], Math.min(upper[j], step[j])));
        return clamped;
    }
}
