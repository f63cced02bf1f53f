package org.gii.likelihood;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.optim.Slope;

/**
 * Minus a log-likelihood to second order around a point, along some directions in the parameters.
 *
 * @param outerProduct that of the scores, summed within any clusters
 */
record Quadratic(
        double[] point,
        double[][] directions,
        double value,
        double[] gradient,
        double[][] outerProduct,
        double[][] hessian) {
    /** The step of the differences of the exact gradient, in the directions' lengths of about a standard error. */
    private static final double STEP = 1e-4;

    /** Curvatures along those directions are near 1, and count as the same within this. */
    private static final double ALIKE = 0.02;

    /**
     * Measures it.
     *
     * @param shape gives the Hessian: the likelihood itself, or a cheaper one that is as good for that
     */
    static Quadratic of(LogLikelihood likelihood, LogLikelihood shape, double[] point, double[][] directions) {
        int size = directions.length;
        Slope slope = likelihood.clusteredSlope(point, directions);
        double[] gradient = (shape.equals(likelihood) ? slope : shape.slope(point, directions)).gradient();
        double[][] differences = Arrays.stream(directions)
                .map(direction -> change(shape, point, directions, gradient, direction))
                .toArray(double[][]::new);
        return new Quadratic(
                point,
                directions,
                slope.value(),
                slope.gradient(),
                Objects.requireNonNullElse(slope.curvature(), new double[size][size]),
                symmetric(differences));
    }

    /** Tells whether two likelihoods have the same Hessian, by its product with one move along all the directions. */
    static boolean curveAlike(LogLikelihood first, LogLikelihood second, double[] point, double[][] directions) {
        double[] move = Matrices.times(Matrices.transpose(directions), mixedSigns(directions.length));
        double[][] changes = Stream.of(first, second)
                .map(each -> change(
                        each, point, directions, each.slope(point, directions).gradient(), move))
                .toArray(double[][]::new);
        return IntStream.range(0, directions.length).allMatch(d -> Math.abs(changes[0][d] - changes[1][d]) < ALIKE);
    }

    /** Returns ones whose signs follow no pattern that a model's parameters would, so that errors do not cancel. */
    static double[] mixedSigns(int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> Integer.bitCount(k) % 2 == 0 ? 1 : -1)
                .toArray();
    }

    /** Of an element's two measurements, the change in the flatter direction's slope has the smaller rounding error. */
    private static double[][] symmetric(double[][] differences) {
        double[][] hessian = Matrices.zeros(differences.length, differences.length);
        for (int j = 0; j < hessian.length; j++) {
            for (int k = 0; k <= j; k++) {
                double share =
                        Math.abs(differences[j][j]) / (Math.abs(differences[j][j]) + Math.abs(differences[k][k]));
                hessian[j][k] =
                        share > 0 ? share * differences[j][k] + (1 - share) * differences[k][j] : differences[k][j];
                hessian[k][j] = hessian[j][k];
            }
        }
        return hessian;
    }

    /** Returns the change in the gradient for a unit of one direction; NaN if no step is possible. */
    private static double[] change(
            LogLikelihood shape, double[] point, double[][] directions, double[] gradient, double[] direction) {
        for (double step : new double[] {STEP, -STEP}) {
            double[] moved = Matrices.plus(point, step, direction);
            Slope there = shape.admits(moved) ? shape.slope(moved, directions) : Slope.undefined(0);
            if (Double.isFinite(there.value())) {
                return Matrices.scaled(1 / step, Matrices.minus(there.gradient(), gradient));
            }
        }
        return Matrices.scaled(Double.NaN, gradient);
    }

    /** Returns the change in the parameters for some multiples of the directions. */
    double[] inParameters(double[] coordinates) {
        double[] move = new double[point.length];
        for (int d = 0; d < coordinates.length; d++) {
            Matrices.addTo(move, coordinates[d], directions[d]);
        }
        return move;
    }

    /** Returns the Newton step for some gradient. */
    double[] newton(double[] slope) {
        return inParameters(OrderedCholesky.of(hessian).solve(Matrices.scaled(-1, slope)));
    }

    /** Returns the covariance of the parameters, given that of some multiples of any directions. */
    double[][] covariance(double[][] along, double[][] ofMultiples) {
        return along.length == 0
                ? Matrices.zeros(point.length, point.length)
                : Matrices.sandwich(Matrices.transpose(along), ofMultiples);
    }

    /** Returns the same function along directions in which its Hessian is the identity, as far as it has rank. */
    Quadratic whitened() {
        OrderedCholesky factor = OrderedCholesky.of(hessian);
        if (factor.rank() == 0) {
            return new Quadratic(point, new double[0][], value, new double[0], new double[0][], new double[0][]);
        }
        double[][] whitening = Matrices.of(factor::whiten, directions.length);
        return new Quadratic(
                point,
                Matrices.times(whitening, directions),
                value,
                factor.whiten(gradient),
                Matrices.sandwich(whitening, outerProduct),
                Matrices.identity(factor.rank()));
    }
}
