package org.gii.optim;

import java.util.function.UnaryOperator;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;

/** Half the sum of squared residuals r, with the gradient J′r and the curvature J′J. */
record SumOfSquares(UnaryOperator<double[]> residuals) implements SmoothObjective {
    @Override
    public double value(double[] point) {
        double[] r = residuals.apply(point);
        return Matrices.dot(r, r) / 2;
    }

    @Override
    public Slope slope(double[] point) {
        double[][] columns = new double[point.length][];
        for (int j = 0; j < point.length; j++) {
            // The five-point rule is exact for polynomials up to the fourth degree.
            double h = 1e-4 * Math.max(1, Math.abs(point[j]));
            columns[j] = Matrices.plus(
                    Matrices.scaled(2 / (3 * h), difference(point, j, h)), -1 / (12 * h), difference(point, j, 2 * h));
        }
        double[][] curvature = new double[point.length][];
        for (int j = 0; j < point.length; j++) {
            curvature[j] = Matrices.times(columns, columns[j]);
        }
        return new Slope(value(point), Matrices.times(columns, residuals.apply(point)), curvature);
    }

    SmoothObjective withoutCurvature() {
        return point -> {
            Slope slope = slope(point);
            return new Slope(slope.value(), slope.gradient());
        };
    }

    private double[] difference(double[] point, int j, double h) {
        double[] up = point.clone();
        double[] down = point.clone();
        up[j] += h;
        down[j] -= h;
        return Matrices.minus(residuals.apply(up), residuals.apply(down));
    }
}
