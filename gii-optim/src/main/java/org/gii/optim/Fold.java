package org.gii.optim;

import org.gii.api.Bounds;

/**
 * A smooth map of the whole line onto an interval: the identity in the middle, and near each end a parabola that turns
 * back at the bound. A minimum on a bound becomes an ordinary one, so it does not flatten a simplex. The idea is
 * the linear-quadratic transformation of Hansen's CMA-ES.
 *
 * @param margin the distance from a bound at which the parabola begins; at most half the interval
 */
record Fold(Bounds bounds, double margin) {
    static Fold of(Bounds bounds, double widestMargin) {
        return new Fold(bounds, Math.min(widestMargin, (bounds.upper() - bounds.lower()) / 2));
    }

    double inside(double coordinate) {
        double low = bounds.lower() - margin;
        double high = bounds.upper() + margin;
        double mirrored = coordinate;
        if (coordinate < low) {
            mirrored = low + Math.abs(Math.IEEEremainder(coordinate - low, 2 * (high - low)));
        } else if (coordinate > high) {
            mirrored = high - Math.abs(Math.IEEEremainder(coordinate - high, 2 * (high - low)));
        }
        if (mirrored < bounds.lower() + margin) {
            return bounds.lower() + StrictMath.pow(mirrored - low, 2) / (4 * margin);
        } else if (mirrored > bounds.upper() - margin) {
            return bounds.upper() - StrictMath.pow(high - mirrored, 2) / (4 * margin);
        }
        return mirrored;
    }

    /** Returns a coordinate that maps to a point of the interval. */
    double coordinate(double inside) {
        if (inside < bounds.lower() + margin) {
            return bounds.lower() - margin + 2 * Math.sqrt(margin * (inside - bounds.lower()));
        } else if (inside > bounds.upper() - margin) {
            return bounds.upper() + margin - 2 * Math.sqrt(margin * (bounds.upper() - inside));
        }
        return inside;
    }
}
