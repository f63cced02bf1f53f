package org.gii.optim;

import org.gii.api.optim.Slope;

/** A point with the function's slope there, kept together so that no point is evaluated twice. */
record Iterate(double[] point, Slope slope) {
    double value() {
        return slope.value();
    }

    double[] gradient() {
        return slope.gradient();
    }

    boolean isDefined() {
        return Double.isFinite(value());
    }
}
