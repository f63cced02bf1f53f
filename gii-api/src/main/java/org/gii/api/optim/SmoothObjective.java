package org.gii.api.optim;

/** A function to minimize that knows its own gradient. */
public interface SmoothObjective extends Objective {
    /** Returns the value and the derivatives at a point. Where the value is infinite, the derivatives mean nothing. */
    Slope slope(double[] point);

    /** Returns the value alone. Override this where it is cheaper than the slope. */
    @Override
    default double value(double[] point) {
        return slope(point).value();
    }
}
