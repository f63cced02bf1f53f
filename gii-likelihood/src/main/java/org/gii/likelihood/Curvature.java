package org.gii.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.SearchResult;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.optim.Slope;
import org.gii.api.result.Diagnostics;

/** The covariance of a maximum-likelihood estimate, and the signs that it is no proper maximum. */
public final class Curvature {
    /** Where a covariance comes from. */
    public enum Method {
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

    /**
     * A sandwich has at least this share of the model's own variance in every direction. The scores vanish where a few units
     * decide a parameter, or a spread is at 0, and then tell nothing of it.
     */
    private static final double LEAST_SHARE = 0.5;

    private final LogLikelihood likelihood;
    private final List<Parameter> parameters;
    private final double[] point;
    private final double[][] directions;
    private final Slope slope;
    private final double[][] outerProduct;
    private final double[] scoreLengths;
    private final double[][] hessian;

    /**
     * Measures it at the end of a search.
     *
     * @param shape gives the Hessian: the likelihood itself, or a cheaper one that is as good for that
     */
    public Curvature(LogLikelihood likelihood, Criterion shape, List<Parameter> parameters, SearchResult minimum) {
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
        if (!CommonOps_DDRM.invert(back)) {
            throw new IllegalStateException("the directions of a search are not independent");
        }
        double[][] own = Matrices.sandwich(back.get2DData(), outerProduct);
        scoreLengths =
                IntStream.range(0, size).mapToDouble(j -> Math.sqrt(own[j][j])).toArray();

        double[] gradient = shape.equals(likelihood)
                ? slope.gradient()
                : shape.slope(point, directions).gradient();
        double[][] differences = Arrays.stream(directions)
                .map(direction -> changeInGradient(shape, gradient, direction))
                .toArray(double[][]::new);
        hessian = Matrices.addTo(Matrices.scaled(0.5, differences), 0.5, Matrices.transpose(differences));
    }

    /** Returns the maximum as a fit, with some diagnostics of its search. */
    public Fit fit(Estimation estimation, Method method, Diagnostics search) {
        double[][] covariance = covariance(method);
        return Fit.of(point, covariance, method.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .withLogLikelihood(-slope.value())
                .withDiagnostics(search.withUnidentified(unidentified())
                        .withProfiles(estimation.profiles(point, covariance, List.of(likelihood::value))));
    }

    /** Returns the robust covariance, raised to a share of the Hessian's in the directions in which it collapses. */
    public double[][] guardedSandwich() {
        OrderedCholesky factor = OrderedCholesky.of(hessian);
        double[][] whitening = Matrices.of(factor::whiten, point.length);
        if (factor.rank() == 0) {
            return covariance(Method.ROBUST);
        }
        double[][] middle =
                Eigenvalues.mapped(Matrices.sandwich(whitening, outerProduct), share -> Math.max(LEAST_SHARE, share));
        return Matrices.sandwich(Matrices.transpose(Matrices.times(whitening, directions)), middle);
    }

    /** Returns how much the maximum would change with another likelihood of the same data, as with other draws. */
    public SimulationError errorAgainst(Criterion other) {
        Slope theirs = other.slope(point, directions);
        return SimulationError.of(
                newton(Matrices.minus(theirs.gradient(), slope.gradient())),
                covariance(Method.HESSIAN),
                theirs.value() - slope.value());
    }

    /** Returns the Newton step, with this Hessian, for another likelihood; NaN if that is 0 here. */
    double[] step(Criterion other) {
        Slope theirs = other.slope(point, directions);
        return Matrices.scaled(Double.isFinite(theirs.value()) ? 1 : Double.NaN, newton(theirs.gradient()));
    }

    private double[] newton(double[] gradient) {
        return inParameters(OrderedCholesky.of(hessian).solve(Matrices.scaled(-1, gradient)));
    }

    double[][] covariance(Method method) {
        double[][] inverse = OrderedCholesky.of(method == Method.OUTER_PRODUCT ? outerProduct : hessian)
                .inverse();
        return Matrices.sandwich(
                Matrices.transpose(directions),
                method == Method.ROBUST ? Matrices.sandwich(inverse, outerProduct) : inverse);
    }

    /** Returns the parameters along which the likelihood is flat, or still rising, as one group. */
    private List<List<String>> unidentified() {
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

    private double[] changeInGradient(Criterion shape, double[] gradient, double[] direction) {
        double step = isInside(Matrices.plus(point, STEP, direction)) ? STEP : -STEP;
        double[] moved =
                shape.slope(Matrices.plus(point, step, direction), directions).gradient();
        return Matrices.scaled(1 / step, Matrices.minus(moved, gradient));
    }

    private boolean isInside(double[] values) {
        return IntStream.range(0, values.length)
                .allMatch(j -> parameters.get(j).bounds().contains(values[j]));
    }
}
