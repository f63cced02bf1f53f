package org.gii.core.indirect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Sums;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Slope;
import org.gii.api.result.Diagnostics;
import org.gii.api.smoothing.Smoothing;

/**
 * One round of the adaptive procedure. At its start it fixes the auxiliary model, the covariance V of its statistics and
 * their Jacobian G, all from simulated data, and then it solves G′V⁻¹(observed − simulated(β)) = 0.
 *
 * <p>Only G is smoothed, so the estimate has no smoothing bias. And since none of the three depends on the observed
 * outcomes, except through the start, many statistics do not bias it as estimated weights would. And where the model is
 * wrong, its own weights keep the estimate near that of maximum likelihood, which the observed covariance would not.
 */
final class Round {
    /** The misfit, as a standard normal deviate, beyond which the model is suspect. */
    private static final double SUSPECT = 2.5;

    private static final int MOST_STEPS = 6;

    /** Noise of this share of a variance, beyond that of the M simulations, puts two seeds 0.3 standard errors apart. */
    private static final double MOST_NOISE_SHARE = 0.045;

    private static final String SEED_DOUBT =
            "The estimates depend on the seed: the data reject the model, and identify it too weakly to settle on one compromise. Try a richer mean or a simpler error structure, or another method.";

    /** The guard on the weights: see {@link Whitening#root(double[][], double)}. */
    static final double RIDGE = 0.003;

    final SearchResult solution;

    private final Estimation estimation;
    private final Effort effort;
    private final Lens lens;
    private final Smoothing smoothing;
    private final double[][] modelCovariance;
    private final Linearization linear;
    private final Influence influence;
    private final Map<List<Double>, Scatter> evaluated = new HashMap<>();

    Round(Estimation estimation, String name, double[] start, Effort effort) {
        estimation.announce(name);
        this.estimation = estimation;
        this.effort = effort;
        lens = new Lens(estimation, estimation.auxiliary("scores", estimation.sample(start, effort.forAuxiliary())));
        influence = new Influence(estimation, lens, true);
        modelCovariance = effort.modelCovariance(lens, start);
        smoothing = Bandwidths.forJacobian(estimation, effort.forJacobian(), start);
        List<Sums> halves = Linearization.jacobians(lens, start, smoothing, effort.forJacobian());
        linear = Linearization.of(estimation.parameters(), start, lens, modelCovariance, RIDGE, halves);

        solution = estimation.minimize(
                new Matching(),
                Search.from(name, start, "gauss-newton", effort.tolerance(start.length))
                        .asInnerSolve(MOST_STEPS));
    }

    double[] point() {
        return solution.optimum().point();
    }

    /** Returns the point half way from the start to the end. */
    double[] midpoint() {
        return Matrices.scaled(0.5, Matrices.plus(point(), 1, linear.point()));
    }

    BitSet atBound() {
        return linear.atBound();
    }

    /** Returns the over-identification statistic at the start, over its degrees of freedom. */
    double misfit() {
        double[] rest = linear.free().unmatched(residual(linear.point()));
        return Matrices.dot(rest, rest) / freedom();
    }

    /** Returns the misfit if it is too large to be chance, by the Wilson-Hilferty approximation, and otherwise 1. */
    double excess() {
        double variance = 2 / (9 * freedom());
        return Math.cbrt(misfit()) > 1 - variance + SUSPECT * Math.sqrt(variance) ? misfit() : 1;
    }

    /** Returns how far this round moved the estimate, in standard errors. */
    double step() {
        return Steps.size(Matrices.minus(point(), linear.point()), linear.free()::standardError, linear.atBound());
    }

    /**
     * Tells whether another round would change little. It would move the estimate by about this round's step times the
     * misfit for each unit, which is small unless the model is wrong or the sample is.
     */
    boolean isSettled() {
        double[] residual = residual(point());
        double misfitPerUnit = Math.sqrt(
                Matrices.dot(residual, residual) / estimation.sample().panel().units());
        double unsolved = Steps.size(
                Matrices.times(linear.solution(linear.columns()), residual),
                linear.free()::standardError,
                linear.atBound());
        double grain = 3 / Math.sqrt(effort.simulations());
        return step() < Math.max(grain, Math.min(1, (excess() > 1 ? 0.05 : 0.2) / misfitPerUnit))
                && unsolved < Math.max(grain, 0.2);
    }

    /** Tells whether the Jacobian is, in some direction, singular or largely noise. */
    boolean hasBlindJacobian() {
        return !Identification.byJacobian(estimation.parameters(), linear).isEmpty();
    }

    /** Returns the fit, with sandwich standard errors from the units' own differences. */
    Fit conclude() {
        Scatter scatter = scatter(point());
        double[][] map = Matrices.times(linear.solution(linear.columns()), linear.root());
        double[][] covariance = Matrices.sandwich(map, scatter.products());
        double[][] misfitCovariance = Assessment.hasModelCovariance(estimation) ? modelCovariance : scatter.products();
        Assessment assessment = new Assessment(
                estimation,
                lens,
                linear,
                effort.simulations(),
                scatter.sum(),
                misfitCovariance,
                Matrices.timesTransposed(map, misfitCovariance),
                covariance);
        Smoothing narrow = smoothing.withBandwidth(smoothing.bandwidth() / 10);
        Diagnostics diagnostics = assessment
                .diagnostics(GiiOptions.Procedure.ADAPTIVE)
                .withProfiles(estimation.profiles(
                        point(), covariance, List.of(at -> loss(at, narrow), at -> loss(at, Smoothing.NONE))));
        return Fit.of(point(), covariance, "sandwich")
                .withDiagnostics(diagnostics)
                .withNotes(lens.model.notes())
                .withDoubts(dependsOnSeed(diagnostics) ? List.of(SEED_DOUBT) : List.of());
    }

    private boolean dependsOnSeed(Diagnostics diagnostics) {
        double most = MOST_NOISE_SHARE + 1.0 / (effort.simulations() + 1);
        return effort.isExhausted() && diagnostics.simulationShares().stream().anyMatch(share -> share > most);
    }

    private double freedom() {
        return Math.max(1, linear.root().length - linear.free().basis.length);
    }

    private Scatter scatter(double[] at) {
        return evaluated.computeIfAbsent(
                Arrays.stream(at).boxed().toList(),
                unseen -> influence.at(at, Draws.of(effort.simulations()), lens.influence(), lens.influence()));
    }

    /** Returns the weighted difference of the simulated from the observed statistics. */
    private double[] residual(double[] at) {
        return Matrices.scaled(-1, Matrices.times(linear.root(), scatter(at).sum()));
    }

    private double loss(double[] at, Smoothing how) {
        double[] sums = lens.statistics
                .pooled(new Simulation(at, Draws.of(Math.max(1, effort.simulations() / 10)), how, false))
                .values();
        double[] residual = Matrices.times(linear.root(), lens.changes(Matrices.minus(sums, lens.observed))[0]);
        return Matrices.dot(residual, residual) / 2;
    }

    /** Half the squared length of the part of the residual that the parameters can match, with G held fixed. */
    private final class Matching implements Criterion {
        private final double[][] images = linear.free().images;
        private final double[][] columns = Matrices.timesTransposed(linear.columns(), images);

        @Override
        public double value(double[] parameters) {
            double[] matched = Matrices.times(images, residual(parameters));
            return Matrices.isFinite(matched) ? Matrices.dot(matched, matched) / 2 : Double.POSITIVE_INFINITY;
        }

        @Override
        public Slope slope(double[] parameters, double[][] directions) {
            double[][] free = columns.clone();
            linear.atBound().stream().forEach(j -> free[j] = new double[images.length]);
            double[][] along = images.length == 0 ? new double[directions.length][0] : Matrices.times(directions, free);
            return new Slope(
                    value(parameters),
                    Matrices.times(along, Matrices.times(images, residual(parameters))),
                    Matrices.timesTransposed(along, along));
        }
    }
}
