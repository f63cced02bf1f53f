package org.gii.likelihood;

import java.util.List;
import org.gii.api.estimator.Criterion;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Slope;
import org.gii.compute.numeric.Eigenvalues;

/**
 * A likelihood whose stand-in for the Hessian is measured at one point, from differences of the gradient. The outer
 * product of the scores cannot serve where there are few units, and for one series has rank 1.
 *
 * @param curvature positive semidefinite, in the parameters' own directions
 */
record FixedCurvature(Criterion likelihood, double[][] curvature) implements Criterion {
    /** The gradient is exact, so a tiny step serves whatever the units of measurement. */
    private static final double STEP = 1e-6;

    private static final double LEAST_SIZE = 1e-2;

    static Criterion at(Criterion likelihood, List<Parameter> parameters, double[] point) {
        double[][] axes = Matrices.identity(point.length);
        double[] gradient = likelihood.slope(point, axes).gradient();
        double[][] differences = new double[point.length][];
        for (int j = 0; j < point.length; j++) {
            double step = STEP * Math.max(LEAST_SIZE, Math.abs(point[j]));
            step = parameters.get(j).bounds().contains(point[j] + step) ? step : -step;
            double[] moved =
                    likelihood.slope(Matrices.plus(point, step, axes[j]), axes).gradient();
            differences[j] = Matrices.scaled(1 / step, Matrices.minus(moved, gradient));
        }
        // Away from the maximum the Hessian may be indefinite, and its absolute value still gives each direction's
        // scale.
        double[][] down = Matrices.zeros(point.length, point.length);
        double[][] up = Matrices.zeros(point.length, point.length);
        for (int j = 0; j < point.length; j++) {
            up[j][j] = differences[j][j] == 0 ? 1 : Math.sqrt(Math.abs(differences[j][j]));
            down[j][j] = 1 / up[j][j];
        }
        double[][] hessian = Matrices.addTo(Matrices.scaled(0.5, differences), 0.5, Matrices.transpose(differences));
        return new FixedCurvature(
                likelihood, Matrices.sandwich(up, Eigenvalues.mapped(Matrices.sandwich(down, hessian), Math::abs)));
    }

    @Override
    public double value(double[] parameters) {
        return likelihood.value(parameters);
    }

    @Override
    public Slope slope(double[] parameters, double[][] directions) {
        Slope own = likelihood.slope(parameters, directions);
        return new Slope(own.value(), own.gradient(), Matrices.sandwich(directions, curvature));
    }
}
