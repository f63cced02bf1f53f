package org.gii.api.optim;

import org.jspecify.annotations.Nullable;

/**
 * A function near one point. The arrays are not copied, and nobody writes to them.
 *
 * @param value the function's value
 * @param gradient its first derivatives
 * @param curvature a positive semidefinite stand-in for the Hessian that comes free with the gradient, such as G′WG for
 *     a weighted sum of squares or the outer product of scores for a likelihood; null if there is none
 */
public record Slope(double value, double[] gradient, double @Nullable [][] curvature) {
    /** Describes a function without a stand-in for its Hessian. */
    public Slope(double value, double[] gradient) {
        this(value, gradient, null);
    }

    /** Describes a point at which a function of {@code dimension} variables is undefined. */
    public static Slope undefined(int dimension) {
        return new Slope(Double.POSITIVE_INFINITY, new double[dimension]);
    }
}
