package org.gii.optim;

import org.gii.api.numeric.Matrices;

/** The rules for the length up to which a quadratic model is trusted. */
final class Radius {
    /** The shortest radius over which a small predicted decrease is evidence of a minimum. */
    static final double UNIT = 1;

    private Radius() {}

    /** Returns a radius that admits the Newton step of a well-scaled model, however far the minimum is. */
    static double initial(double[] point, QuadraticModel model) {
        double stiffness = Math.max(1, model.largestCurvature());
        return Math.max(10 * Math.max(UNIT, Matrices.norm(point)), 2 * Matrices.norm(model.gradient()) / stiffness);
    }

    /**
     * Returns the radius after a step of the given length.
     *
     * @param agreement the actual decrease as a share of the predicted one
     */
    static double next(double radius, double length, double agreement) {
        if (agreement > 0.75) {
            return Math.max(radius, 3 * length);
        } else if (agreement > 0.25) {
            return radius;
        }
        return length * (agreement > 0 ? 0.5 : 0.25);
    }
}
