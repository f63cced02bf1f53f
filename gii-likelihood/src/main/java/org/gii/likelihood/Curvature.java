package org.gii.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.SearchResult;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Slope;
import org.gii.api.result.Diagnostics;
import org.gii.compute.numeric.Eigenvalues;

/** The covariance of a maximum-likelihood estimate, and the signs that it is no proper maximum. */
public final class Curvature {
    /** Where a covariance comes from. */
    public enum Method {
        HESSIAN,
        OUTER_PRODUCT,
        ROBUST
    }

    /**
     * A sandwich has at least this share of the model's own variance in every direction. The scores vanish where a few units
     * decide a parameter, and then tell nothing of it.
     */
    private static final double LEAST_SHARE = 0.5;

    /** A point is higher than the estimate if its log-likelihood is by this much. */
    private static final double HIGHER = 0.05;

    /** The way out of a saddle is tried at these multiples of a standard error. */
    private static final double[] STEPS_FROM_A_SADDLE = {1, -1, 4, -4, 0.1, -0.1};

    private final Estimation estimation;
    private final LogLikelihood likelihood;
    private final Optimum estimate;
    private final Boundary boundary;
    private final Quadratic local;
    private final BitSet unidentified;

    /**
     * Measures it at the end of a search.
     *
     * @param shape gives the Hessian: the likelihood itself, or a cheaper one that is as good for that
     */
    public Curvature(Estimation estimation, LogLikelihood likelihood, LogLikelihood shape, SearchResult minimum) {
        this.estimation = estimation;
        this.likelihood = likelihood;
        this.estimate = minimum.optimum();
        int size = estimate.point().length;
        double[][] own = Objects.requireNonNullElse(
                shape.near(estimate.point())
                        .slope(estimate.point(), Matrices.identity(size))
                        .curvature(),
                new double[size][size]);
        double[] scoreLengths =
                IntStream.range(0, size).mapToDouble(j -> Math.sqrt(own[j][j])).toArray();
        this.boundary = Boundary.of(estimation, likelihood, minimum, scoreLengths);
        // A bounded parameter is moved by its own direction alone.
        double[][] free = IntStream.range(0, size)
                .filter(j -> !boundary.holds(j))
                .mapToObj(j -> boundary.inner().directions()[j])
                .toArray(double[][]::new);
        this.local = Quadratic.of(likelihood, shape, boundary.inner().optimum().point(), free);
        this.unidentified = FlatDirections.parameters(likelihood, local, scoreLengths);
        double[][] covariance = covariance(Method.HESSIAN);
        IntStream.range(0, size).filter(j -> !(covariance[j][j] > 0)).forEach(unidentified::set);
    }

    /** Returns the maximum as a fit, with some diagnostics of its search. */
    public Fit fit(Method method, Diagnostics search) {
        double[][] covariance = covariance(method);
        List<String> names = unidentified.stream()
                .mapToObj(j -> estimation.parameters().get(j).name())
                .toList();
        return Fit.of(
                        estimate.point(),
                        covariance,
                        method.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .withLogLikelihood(-estimate.value())
                .withDiagnostics(search.withUnidentified(names.isEmpty() ? List.of() : List.of(names))
                        .withProfiles(estimation.profiles(estimate.point(), covariance, List.of(likelihood::value))));
    }

    /** Tells whether the search has converged, or has stalled only because it met a bound. */
    public boolean isConverged() {
        return boundary.isMaximum(estimate);
    }

    /** Tells whether the likelihood falls in every direction. */
    boolean isIdentified() {
        return unidentified.isEmpty();
    }

    /**
     * Returns a higher point, if the estimate is only a saddle. A search from equal types, or from a spread of 0, has no slope
     * to lead it away, and needs a direction of negative curvature (Moré and Sorensen, 1979).
     */
    Optional<double[]> higherPoint() {
        if (local.value() < estimate.value() - HIGHER) {
            return Optional.of(local.point());
        }
        return isIdentified()
                ? Optional.empty()
                : Eigenvalues.of(local.hessian()).stream()
                        .filter(pair -> pair.value() < 0)
                        .flatMap(pair -> Arrays.stream(STEPS_FROM_A_SADDLE)
                                .mapToObj(step -> Matrices.plus(
                                        local.point(),
                                        step / Math.sqrt(-pair.value()),
                                        local.inParameters(pair.vector()))))
                        .filter(point ->
                                likelihood.admits(point) && likelihood.value(point) < estimate.value() - HIGHER)
                        .findFirst();
    }

    /** Returns the robust covariance, raised to a share of the Hessian's in the directions in which it collapses. */
    public double[][] guardedSandwich() {
        Quadratic white = local.whitened();
        return withHeld(white.covariance(
                white.directions(), Eigenvalues.mapped(white.outerProduct(), share -> Math.max(LEAST_SHARE, share))));
    }

    /** Returns how much the maximum would change with another likelihood of the same data, as with other draws. */
    public SimulationError errorAgainst(Criterion other) {
        Slope theirs = other.slope(local.point(), local.directions());
        return SimulationError.of(
                local.newton(Matrices.minus(theirs.gradient(), local.gradient())),
                covariance(Method.HESSIAN),
                theirs.value() - local.value());
    }

    /** Returns the Newton step, with this Hessian, for another likelihood; NaN if that is 0 here. */
    double[] step(Criterion other) {
        Slope theirs = other.slope(estimate.point(), local.directions());
        return Matrices.scaled(Double.isFinite(theirs.value()) ? 1 : Double.NaN, local.newton(theirs.gradient()));
    }

    /** Returns the likelihood along independent moves of one standard error, from a point at which it is regular. */
    Quadratic standardized() {
        return local.whitened();
    }

    double[][] covariance(Method method) {
        double[][] inverse = OrderedCholesky.of(method == Method.OUTER_PRODUCT ? local.outerProduct() : local.hessian())
                .inverse();
        return withHeld(local.covariance(
                local.directions(),
                method == Method.ROBUST && inverse.length > 0
                        ? Matrices.sandwich(inverse, local.outerProduct())
                        : inverse));
    }

    private double[][] withHeld(double[][] covariance) {
        double[] errors = boundary.errors();
        return Matrices.plusDiagonal(covariance, j -> Double.isFinite(errors[j]) ? errors[j] * errors[j] : 0);
    }
}
