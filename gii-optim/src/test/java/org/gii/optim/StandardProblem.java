package org.gii.optim;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Problems whose minimum is 0. All but the quadratic are from Moré, Garbow and Hillstrom (1981), with their starts. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing writes to the arrays.
enum StandardProblem {
    ROSENBROCK(x -> vector(10 * (x[1] - x[0] * x[0]), 1 - x[0]), vector(-1.2, 1), vector(1, 1)),
    POWELL_SINGULAR(
            x -> vector(
                    x[0] + 10 * x[1],
                    Math.sqrt(5) * (x[2] - x[3]),
                    Math.pow(x[1] - 2 * x[2], 2),
                    Math.sqrt(10) * Math.pow(x[0] - x[3], 2)),
            vector(3, -1, 0, 1),
            vector(0, 0, 0, 0)),
    WOOD(
            x -> vector(
                    10 * (x[1] - x[0] * x[0]),
                    1 - x[0],
                    Math.sqrt(90) * (x[3] - x[2] * x[2]),
                    1 - x[2],
                    Math.sqrt(10) * (x[1] + x[3] - 2),
                    (x[1] - x[3]) / Math.sqrt(10)),
            vector(-3, -1, -3, -1),
            vector(1, 1, 1, 1)),
    BEALE(
            x -> vector(
                    1.5 - x[0] * (1 - x[1]), 2.25 - x[0] * (1 - x[1] * x[1]), 2.625 - x[0] * (1 - Math.pow(x[1], 3))),
            vector(1, 1),
            vector(3, 0.5)),
    HELICAL_VALLEY(
            x -> vector(
                    10 * (x[2] - 10 * (Math.atan(x[1] / x[0]) / (2 * Math.PI) + (x[0] < 0 ? 0.5 : 0))),
                    10 * (Math.hypot(x[0], x[1]) - 1),
                    x[2]),
            vector(-1, 0, 0),
            vector(1, 0, 0)),
    BROWN_BADLY_SCALED(x -> vector(x[0] - 1e6, x[1] - 2e-6, x[0] * x[1] - 2), vector(1, 1), vector(1e6, 2e-6)),
    /** The Hessian is dense, and its condition number is above 1e8. */
    ILL_CONDITIONED_QUADRATIC(
            x -> IntStream.range(0, 5)
                    .mapToDouble(i -> Math.pow(10, i)
                            * IntStream.rangeClosed(0, i)
                                    .mapToDouble(j -> x[j] - j)
                                    .sum())
                    .toArray(),
            vector(3, 3, 3, 3, 3),
            vector(0, 1, 2, 3, 4));

    final SumOfSquares function;
    final double[] start;
    final double[] minimum;

    StandardProblem(UnaryOperator<double[]> residuals, double[] start, double[] minimum) {
        this.function = new SumOfSquares(residuals);
        this.start = start;
        this.minimum = minimum;
    }

    static double[] vector(double... elements) {
        return elements;
    }
}
