package org.gii.sml.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.gii.api.estimator.Minimum;
import org.gii.api.linear.OrderedCholesky;
import org.gii.api.model.Parameter;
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
    private final DMatrixRMaj directions;
    private final Slope slope;
    private final DMatrixRMaj outerProduct;
    private final double[] scoreLengths;
    private final DMatrixRMaj hessian;

    Curvature(Likelihood likelihood, List<Parameter> parameters, Minimum minimum) {
        this.likelihood = likelihood;
        this.parameters = parameters;
        this.point = minimum.optimum().point();
        int size = point.length;
        double[][] scaled = minimum.directions();
        directions = new DMatrixRMaj(scaled);
        slope = likelihood.clusteredSlope(point, scaled);
        outerProduct = new DMatrixRMaj(Objects.requireNonNullElse(slope.curvature(), new double[size][size]));
        // The scores in the parameters' own directions serve to name them.
        DMatrixRMaj back = new DMatrixRMaj(size, size);
        CommonOps_DDRM.invert(directions, back);
        DMatrixRMaj own = CommonOps_DDRM.multTransB(times(back, outerProduct), back, null);
        scoreLengths = IntStream.range(0, size)
                .mapToDouble(j -> Math.sqrt(own.get(j, j)))
                .toArray();

        DMatrixRMaj differences = new DMatrixRMaj(size, size);
        for (int d = 0; d < size; d++) {
            double step = isInside(moved(scaled[d], STEP)) ? STEP : -STEP;
            double[] gradient = likelihood.slope(moved(scaled[d], step), scaled).gradient();
            for (int e = 0; e < size; e++) {
                differences.set(d, e, (gradient[e] - slope.gradient()[e]) / step);
            }
        }
        hessian = new DMatrixRMaj(size, size);
        CommonOps_DDRM.add(0.5, differences, 0.5, CommonOps_DDRM.transpose(differences, null), hessian);
    }

    double[][] covariance(Method method) {
        DMatrixRMaj inverse = inverse(method == Method.OUTER_PRODUCT ? outerProduct : hessian);
        DMatrixRMaj scaled = method == Method.ROBUST ? times(inverse, times(outerProduct, inverse)) : inverse;
        return rows(times(CommonOps_DDRM.transpose(directions, null), times(scaled, directions)));
    }

    /** Returns the parameters along which the likelihood is flat, or still rising, as one group. */
    List<List<String>> unidentified() {
        double[] parts = new double[point.length];
        OrderedCholesky factor = OrderedCholesky.of(rows(hessian), 1e-7);
        double[][] covariance = covariance(Method.HESSIAN);
        for (int d = 0; d < point.length; d++) {
            if (!factor.keeps(d)) {
                double[] flat = factor.solve(rows(hessian)[d]);
                flat[d] -= 1;
                mark(inParameters(flat), parts);
            } else if (Math.sqrt(covariance[d][d]) * scoreLengths[d] > MOST_INFLATION) {
                mark(covariance[d], parts);
            }
        }
        // At a maximum the rest of the Newton step is noise; on the way to infinity it points onwards.
        double[] gradient = slope.gradient();
        double length =
                Math.sqrt(Arrays.stream(factor.whiten(gradient)).map(x -> x * x).sum());
        double[] onwards = inParameters(factor.solve(gradient));
        double[] further = moved(onwards, -1 / length);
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
        return times(new DMatrixRMaj(new double[][] {coordinates}), directions).getData();
    }

    private double[] moved(double[] direction, double step) {
        return IntStream.range(0, point.length)
                .mapToDouble(j -> point[j] + step * direction[j])
                .toArray();
    }

    private boolean isInside(double[] values) {
        return IntStream.range(0, values.length)
                .allMatch(j -> parameters.get(j).bounds().contains(values[j]));
    }

    private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        return new DMatrixRMaj(OrderedCholesky.of(rows(matrix)).inverse());
    }

    private static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    private static double[][] rows(DMatrixRMaj matrix) {
        return matrix.get2DData();
    }
}
