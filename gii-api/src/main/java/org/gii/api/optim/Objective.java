package org.gii.api.optim;

/** A function to minimize. It may be called with the same point twice, and must then give the same answer. */
@FunctionalInterface
public interface Objective {
    /** Returns the value at a point, or positive infinity where the function is undefined. */
    double value(double[] point);
}
