package org.gii.optim;

import org.gii.api.Bounds;
import org.gii.api.numeric.Matrices;

/** The Hessian by forward differences of the gradient, at one evaluation for each variable. */
final class DifferenceHessian {
    private static final double RELATIVE_STEP = 1e-7;

    /** Differences cannot tell the sign of an eigenvalue below this share of the largest. */
    private static final double NOISE = 1e-7;

    private DifferenceHessian() {}

    static double[][] at(Domain domain, Iterate centre) {
        int size = centre.point().length;
        double[][] hessian = new double[size][size];
        for (int j = 0; j < size; j++) {
            double[] column = column(domain, centre, j);
            for (int i = 0; i < size; i++) {
                hessian[i][j] += column[i] / 2;
                hessian[j][i] += column[i] / 2;
            }
        }
        return Spectrum.replaceNegative(hessian, share -> share > -NOISE ? -share : share);
    }

    /** Probes the side with more room, and then the other. The column is 0 if the function is undefined on both. */
    private static double[] column(Domain domain, Iterate centre, int j) {
        double x = centre.point()[j];
        Bounds bounds = domain.problem().bounds().get(j);
        double wanted = RELATIVE_STEP * Math.max(1, Math.abs(x));
        double up = Math.min(wanted, (bounds.upper() - x) / 2);
        double down = Math.max(-wanted, (bounds.lower() - x) / 2);
        for (double step : up >= -down ? new double[] {up, down} : new double[] {down, up}) {
            double[] point = centre.point().clone();
            point[j] += step;
            Iterate probe = domain.at(point);
            double[] column = Matrices.scaled(1 / (point[j] - x), Matrices.minus(probe.gradient(), centre.gradient()));
            if (probe.isDefined() && Matrices.isFinite(column)) {
                return column;
            }
        }
        return new double[centre.point().length];
    }
}
