package org.gii.optim;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;

/**
 * The one way from an optimizer to the function. It evaluates nothing outside the bounds, and turns every kind of
 * undefined result into positive infinity.
 */
record Domain(Problem problem) {
    /** Returns the domain of a function for an optimizer that needs its gradient. */
    static Domain smooth(Problem problem, String optimizer) {
        if (!(problem.objective() instanceof SmoothObjective)) {
            throw new InputException("the optimizer '" + optimizer + "' needs a gradient, but this function is not a"
                    + " SmoothObjective; supply the gradient, or use 'nelder-mead'");
        }
        return new Domain(problem);
    }

    double value(double[] point) {
        double value = contains(point) ? problem.objective().value(point.clone()) : Double.NaN;
        return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    Iterate at(double[] point) {
        if (contains(point)) {
            Slope slope = ((SmoothObjective) problem.objective()).slope(point.clone());
            if (Double.isFinite(slope.value()) && hasFiniteDerivatives(slope, point.length)) {
                return new Iterate(point, slope);
            }
        }
        return new Iterate(point, Slope.undefined(point.length));
    }

    /** Returns the smallest decrease from a value that matters and that rounding does not hide. */
    double tolerance(double value) {
        return Math.max(problem.tolerance(), 8 * Math.ulp(value));
    }

    private boolean contains(double[] point) {
        return IntStream.range(0, point.length)
                .allMatch(j -> problem.bounds().get(j).contains(point[j]));
    }

    private static boolean hasFiniteDerivatives(Slope slope, int size) {
        double[][] curvature = slope.curvature() == null ? new double[size][size] : slope.curvature();
        if (slope.gradient().length != size
                || curvature.length != size
                || Arrays.stream(curvature).anyMatch(row -> row.length != size)) {
            throw new IllegalArgumentException("a function of " + size + " variables needs a gradient of length " + size
                    + " and a curvature, if any, of " + size + " by " + size);
        }
        return Matrices.isFinite(slope.gradient()) && Matrices.isFinite(curvature);
    }
}
