package org.gii.optim;

import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;

/** The change g′p + p′Hp/2 that a step p is expected to make in the function. */
record QuadraticModel(double[] gradient, double[][] hessian) {
    int size() {
        return gradient.length;
    }

    double decrease(double[] step) {
        return -Matrices.dot(step, Matrices.plus(gradient, 0.5, Matrices.times(hessian, step)));
    }

    double[] gradientAt(double[] step) {
        return Matrices.plus(gradient, 1, Matrices.times(hessian, step));
    }

    /** Returns a limit on the change, up or down, from moving one coordinate by at most the given distance. */
    double largestEffect(int j, double distance) {
        return Double.isInfinite(distance)
                ? Double.POSITIVE_INFINITY
                : Math.abs(gradient[j] * distance) + 0.5 * Math.abs(hessian[j][j]) * distance * distance;
    }

    /** Returns the model of further moves from a step in the given coordinates only. */
    QuadraticModel restrict(double[] step, int[] free) {
        return new QuadraticModel(Matrices.select(gradientAt(step), free), Matrices.select(hessian, free));
    }

    /** Returns this model with a penalty of damping × |p|²/2. */
    QuadraticModel damped(double damping) {
        return new QuadraticModel(gradient, Matrices.plusDiagonal(hessian, j -> damping));
    }

    /**
     * Returns this convex model with just enough added curvature that rounding errors in the gradient cause no step
     * along a flat direction.
     */
    QuadraticModel definite() {
        double largest = largestCurvature();
        double least = largest > 0 ? Math.min(1, largest) : 1;
        return new QuadraticModel(gradient, Matrices.plusDiagonal(hessian, j -> 1e-12 * (hessian[j][j] + least)));
    }

    double largestCurvature() {
        return IntStream.range(0, hessian.length)
                .mapToDouble(j -> hessian[j][j])
                .reduce(0, Math::max);
    }
}
