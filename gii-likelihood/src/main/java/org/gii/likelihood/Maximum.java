package org.gii.likelihood;

import java.util.Optional;
import java.util.function.Function;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.result.Diagnostics;

/** The maximum of a likelihood, with its curvature and its simulation error. */
public final class Maximum {
    /** With this many draws, a likelihood whose maximum is right has its Hessian right to about 1%. */
    private static final int DRAWS_FOR_HESSIAN = 100;

    /** From this many parameters on, it pays to try out whether fewer draws give the same Hessian. */
    private static final int MANY_PARAMETERS = 8;

    private final Estimation estimation;
    private final Likelihood likelihood;
    private final Maximizer.Peak peak;
    private final Maximizer.Peak coarser;
    private final SimulationError error;
    private final Diagnostics search;
    private final int iterations;
    private final Curvature curvature;

    Maximum(
            Estimation estimation,
            Likelihood likelihood,
            Maximizer.Peak peak,
            Maximizer.Peak coarser,
            SimulationError error,
            Diagnostics search,
            int iterations) {
        estimation.announce("standard errors");
        this.estimation = estimation;
        this.likelihood = likelihood;
        this.peak = peak;
        this.coarser = coarser;
        this.error = error;
        this.search = search;
        this.iterations = iterations;
        this.curvature = new Curvature(estimation, peak.criterion(), forHessian(), peak.search());
    }

    /** The Hessian takes a pass for each parameter, so it comes from the coarser likelihood wherever that is as good. */
    private LogLikelihood forHessian() {
        boolean serves = error.estimates() <= Maximizer.SMALL_MOVE
                && coarser.level() < peak.level()
                && (likelihood.draws(coarser.level()) >= DRAWS_FOR_HESSIAN
                        || (peak.point().length >= MANY_PARAMETERS
                                && Quadratic.curveAlike(
                                        peak.criterion(),
                                        coarser.criterion(),
                                        peak.point(),
                                        peak.search().directions())));
        return (serves ? coarser : peak).criterion();
    }

    /** Returns the fit, with a covariance of some kind. */
    public Fit fit(Curvature.Method method) {
        return curvature.fit(method, search).withSearch(curvature.isConverged(), iterations);
    }

    /** Returns the curvature at the maximum. */
    public Curvature curvature() {
        return curvature;
    }

    /** Returns how much the maximum moved with the last rise in the draws; infinity if there was none. */
    public SimulationError error() {
        // Along a flat direction any move is small in standard errors, so there only the height can show an error.
        boolean hidden = !curvature.isIdentified() && error.logLikelihood() > Maximizer.sameHeight(estimation);
        return hidden ? new SimulationError(Double.POSITIVE_INFINITY, error.logLikelihood()) : error;
    }

    /**
     * The log-likelihood at the maximum.
     *
     * @param change how much it changed with the last rise in the draws
     */
    public record Height(double value, double change) {}

    /** Evaluates the log-likelihood with more and more draws, which it needs more of than the estimates do. */
    public Height height(double tolerance) {
        Height height = new Height(-peak.value(), error.logLikelihood());
        int highest = Maximizer.highestLevel(estimation, likelihood, Likelihood.LEVELS);
        // The change up to the estimates' own level may be small by chance, so this goes at least one further.
        for (int level = peak.level() + 1; !likelihood.isClosedForm() && level <= highest; level++) {
            double value = -likelihood.at(level, peak.point(), new double[0][]).value(peak.point());
            height = new Height(value, Math.abs(value - height.value()));
            if (height.change() <= tolerance) {
                break;
            }
        }
        return height;
    }

    /** Says in a phrase how the likelihood was computed. */
    public String method() {
        return likelihood.method(peak.level());
    }

    /** Follows the profiles that are far from quadratic, and returns a fit's diagnostics with what they show. */
    public Diagnostics withProfileIntervals(Diagnostics diagnostics, double[][] covariance) {
        // The coarser likelihood has the same shape for less work, unless it has been seen to differ.
        Maximizer.Peak shape = error.estimates() < 1 ? coarser : peak;
        return new ProfileLikelihood(
                        estimation, likelihood, shape, curvature.covariance(Curvature.Method.HESSIAN), covariance)
                .addTo(diagnostics, peak.point());
    }

    /**
     * Holds the likelihood to the simulator, unless it is a family's closed form or the data cannot be simulated.
     *
     * @param derivation gives the same kind of likelihood for other data
     */
    public Optional<Audit> audit(Function<Estimation, Likelihood> derivation) {
        double work = likelihood.workPerDraw() * (likelihood.draws(peak.level()) + likelihood.drawsToAdapt() / 2);
        return likelihood.isClosedForm() && estimation.isFamily()
                ? Optional.empty()
                : Audit.of(
                        estimation,
                        curvature,
                        work,
                        false,
                        (other, point) -> derivation
                                .apply(other)
                                .at(peak.level(), point, peak.search().directions()));
    }

    /** Returns the Newton step from here towards the maximum of a likelihood of other data, at the same precision. */
    public double[] shiftIn(Likelihood other) {
        return curvature.step(other.at(peak.level(), peak.point(), peak.search().directions()));
    }
}
