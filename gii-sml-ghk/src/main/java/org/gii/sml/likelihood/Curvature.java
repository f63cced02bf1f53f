package org.gii.sml.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.gii.api.estimator.SearchResult;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.optim.Slope;

/** The covariance of a maximum-likelihood estimate, and the signs that it is no proper maximum. */
final class Curvature {
    enum Method {
        HESSIAN,
        OUTER_PRODUCT,
        ROBUST
    }

    /** The step of the differences of the exact gradient, in about standard errors. */
    private static final double STEP = 1e-4;

    /** A standard error this many times what it would be if the other parameters were known is rounding error. */
    private static final double MOST_INFLATION = 3e8;

    /** One standard error further on, the log-likelihood should be lower by 0.5. */
    private static final double LEAST_FALL = 0.05;

    private final Likelihood likelihood;
    private final List<Parameter> parameters;
    private final double[] point;
    private final double[][] directions;
    private final Slope slope;
    private final double[][] outerProduct;
    private final double[] scoreLengths;
    private final double[][] hessian;

    Curvature(Likelihood likelihood, List<Parameter> parameters, SearchResult minimum) {
        this.likelihood = likelihood;
        this.parameters = parameters;
        this.point = minimum.optimum().point();
        int size = point.length;
        directions = minimum.directions();
        slope = likelihood.clusteredSlope(point, directions);
        outerProduct = Objects.requireNonNullElse(slope.curvature(), new double[size][size]);
        // The scores in the parameters' own directions serve to name them. The directions are independent, so this
        // inverts.
        DMatrixRMaj back = new DMatrixRMaj(directions);
        CommonOps_DDRM.invert(back);
        double[][] own = Matrices.sandwich(back.get2DData(), outerProduct);
        scoreLengths =
                IntStream.range(0, size).mapToDouble(j -> Math.sqrt(own[j][j])).toArray();

        double[][] differences =
                Arrays.stream(directions).map(this::changeInGradient).toArray(double[][]::new);
        hessian = Matrices.addTo(Matrices.scaled(0.5, differences), 0.5, Matrices.transpose(differences));
    }

    double[][] covariance(Method method) {
        double[][] inverse = OrderedCholesky.of(method == Method.OUTER_PRODUCT ? outerProduct : hessian)
                .inverse();
        return Matrices.sandwich(
                Matrices.transpose(directions),
                method == Method.ROBUST ? Matrices.sandwich(inverse, outerProduct) : inverse);
    }

    /** Returns the parameters along which the likelihood is flat, or still rising, as one group. */
    List<List<String>> unidentified() {
        double[] parts = new double[point.length];
        OrderedCholesky factor = OrderedCholesky.of(hessian, 1e-7);
        double[][] covariance = covariance(Method.HESSIAN);
        for (int d = 0; d < point.length; d++) {
            if (!factor.keeps(d)) {
                double[] flat = factor.solve(hessian[d]);
                flat[d] -= 1;
                mark(inParameters(flat), parts);
            } else if (Math.sqrt(covariance[d][d]) * scoreLengths[d] > MOST_INFLATION) {
                mark(covariance[d], parts);
            }
        }
        // At a maximum the rest of the Newton step is noise; on the way to infinity it points onwards.
        double[] gradient = slope.gradient();
        double length = Matrices.norm(factor.whiten(gradient));
        double[] onwards = inParameters(factor.solve(gradient));
        double[] further = Matrices.plus(point, -1 / length, onwards);
        if (length > 0 && isInside(further) && likelihood.value(further) < slope.value() + LEAST_FALL) {
            mark(onwards, parts);
        }
        List<String> names = IntStream.range(0, parts.length)
                .filter(j -> parts[j] > 0.15)
                .mapToObj(j -> parameters.get(j).name())
                .toList();
        return names.isEmpty() ? List.of() : List.of(names);
    }

    /** Records each parameter's part in a direction, as a share of the largest. */
    private void mark(double[] direction, double[] parts) {
        double[] sizes = IntStream.range(0, parts.length)
                .mapToDouble(j -> Math.abs(direction[j]) * (scoreLengths[j] > 0 ? scoreLengths[j] : 1))
                .toArray();
        double largest = Arrays.stream(sizes).max().orElseThrow();
        Arrays.setAll(parts, j -> Math.max(parts[j], sizes[j] / largest));
    }

    private double[] inParameters(double[] coordinates) {
        return Matrices.times(Matrices.transpose(directions), coordinates);
    }

    private double[] changeInGradient(double[] direction) {
        double step = isInside(Matrices.plus(point, STEP, direction)) ? STEP : -STEP;
        double[] moved = likelihood
                .slope(Matrices.plus(point, step, direction), directions)
                .gradient();
        return Matrices.scaled(1 / step, Matrices.minus(moved, slope.gradient()));
    }

    private boolean isInside(double[] values) {
        return IntStream.range(0, values.length)
                .allMatch(j -> parameters.get(j).bounds().contains(values[j]));
    }
}
