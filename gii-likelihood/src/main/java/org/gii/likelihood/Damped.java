package org.gii.likelihood;

import java.util.Arrays;
import org.gii.api.estimator.Criterion;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Slope;

/**
 * A likelihood whose outer product of the scores has a ridge (Levenberg, 1944) for each parameter whose scores vanish. They
 * do for the share of two equal types, a spread at 0, or a dummy that predicts perfectly. A search would take that for
 * a standard error of astronomical size, and step as far.
 *
 * @param ridge what is added to each parameter's own curvature
 */
record Damped(Criterion likelihood, double[] ridge) implements Criterion {
    /** A standard error of this many times a parameter's size, or of this much, may be a matter of units and is tried out. */
    private static final double SUSPECT = 100;

    /** Steps of a true standard error both ways raise the criterion by 1 in all, and by no less than this share of it. */
    private static final double LEAST_RISE = 0.01;

    static Damped at(LogLikelihood likelihood, double[] point) {
        Slope slope = likelihood.slope(point, Matrices.identity(point.length));
        double[][] outerProduct = slope.curvature();
        double[] ridge = new double[point.length];
        for (int j = 0; outerProduct != null && j < point.length; j++) {
            double size = Math.max(1, Math.abs(point[j]));
            double error = 1 / Math.sqrt(outerProduct[j][j]);
            if (error > SUSPECT * size) {
                double rise =
                        value(likelihood, point, j, error) + value(likelihood, point, j, -error) - 2 * slope.value();
                ridge[j] = rise > LEAST_RISE && rise < 1 / LEAST_RISE ? 0 : 1 / (size * size);
            }
        }
        return new Damped(likelihood, ridge);
    }

    private static double value(LogLikelihood likelihood, double[] point, int parameter, double step) {
        double[] moved = point.clone();
        moved[parameter] += step;
        return likelihood.admits(moved) ? likelihood.value(moved) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double value(double[] parameters) {
        return likelihood.value(parameters);
    }

    @Override
    public Slope slope(double[] parameters, double[][] directions) {
        Slope own = likelihood.slope(parameters, directions);
        double[][] curvature = own.curvature();
        for (int j = 0; curvature != null && j < ridge.length; j++) {
            int column = j;
            curvature = ridge[j] == 0
                    ? curvature
                    : Matrices.plusOuter(
                            curvature,
                            ridge[j],
                            Arrays.stream(directions)
                                    .mapToDouble(row -> row[column])
                                    .toArray());
        }
        return new Slope(own.value(), own.gradient(), curvature);
    }
}
