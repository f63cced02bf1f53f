package org.gii.core.indirect;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Minimum;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.Simulation;
import org.gii.api.optim.Slope;
import org.gii.api.result.Diagnostics;
import org.gii.api.smoothing.Smoothing;
import org.gii.core.linear.Matrices;

/**
 * One round of the adaptive procedure. At its start it fixes the auxiliary model, the covariance V of its statistics and
 * their Jacobian G, all from simulated data, and then it solves G′V⁻¹(observed − simulated(β)) = 0.
 *
 * <p>Only G is smoothed, so the estimate has no smoothing bias. And since none of the three depends on the observed
 * outcomes, except through the start, many statistics do not bias it as estimated weights would.
 */
final class Round {
    /** Simulations for the auxiliary model and the weights are numbered from here, apart from those that are matched. */
    private static final int OTHER_DRAWS = 1 << 24;

    private static final int AUXILIARY_SIMULATIONS = 100;

    /** V rests on at least this many simulated units for each statistic; a rough round takes a quarter as many. */
    private static final int UNITS_PER_STATISTIC = 400;

    private static final int MOST_STEPS = 6;

    final Minimum solution;

    private final Estimation estimation;
    private final int simulations;
    private final Lens lens;
    private final Smoothing smoothing;
    private final double[][] modelCovariance;
    private final Linearization linear;
    private final Influence influence;
    private final Map<List<Double>, Scatter> evaluated = new HashMap<>();

    Round(Estimation estimation, String name, double[] start, int simulations, boolean full) {
        estimation.announce(name);
        this.estimation = estimation;
        this.simulations = simulations;
        lens = new Lens(
                estimation,
                estimation.auxiliary(
                        "scores", estimation.sample(start, new Draws(OTHER_DRAWS, AUXILIARY_SIMULATIONS))));
        modelCovariance = covariance(start, full);
        smoothing = Bandwidths.forJacobian(estimation, simulations, start);
        linear = Linearization.simulated(estimation, lens, start, modelCovariance, smoothing, simulations);
        influence = new Influence(estimation, lens, true);
        // The statistics are step functions of the parameters, so there is no solving below their grain.
        double tolerance = Math.max(full ? 1e-3 : 0.1, 0.1 * start.length / simulations);
        solution = estimation.minimize(
                new Matching(),
                Search.from(name, start, "gauss-newton", tolerance).asInnerSolve(MOST_STEPS));
    }

    /** Returns how far this round moved the estimate, in standard errors. */
    double step() {
        return Steps.size(Matrices.plus(point(), -1, linear.point()), linear.free()::standardError, linear.atBound());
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
        double grain = 2 / Math.sqrt(simulations);
        return step() < Math.max(grain, Math.min(0.75, 0.15 / misfitPerUnit)) && unsolved < Math.max(grain, 0.2);
    }

    /** Returns the fit, with sandwich standard errors from the units' own differences. */
    Fit conclude() {
        Scatter scatter = scatter(point());
        double[][] map = Matrices.times(linear.solution(linear.columns()), linear.root());
        double[][] covariance = Matrices.sandwich(map, scatter.products());
        // The model's own covariance gives the better test, but knows nothing of clusters and weights.
        Panel panel = estimation.sample().panel();
        double[][] misfitCovariance = panel.isWeighted() || panel.clusters() > 0 ? scatter.products() : modelCovariance;
        Assessment assessment = new Assessment(
                estimation,
                lens,
                linear,
                simulations,
                scatter.sum(),
                misfitCovariance,
                Matrices.timesTransposed(map, misfitCovariance),
                covariance);
        Diagnostics diagnostics = assessment.diagnostics();
        if (estimation.wantsProfiles()) {
            diagnostics = diagnostics.withProfiles(Profiles.of(
                    estimation, point(), covariance, at -> loss(at, smoothing), at -> loss(at, Smoothing.NONE)));
        }
        return Fit.of(point(), covariance, "sandwich")
                .withDiagnostics(diagnostics)
                .withNotes(assessment.notes());
    }

    private double[] point() {
        return solution.optimum().point();
    }

    /** Returns the covariance that the model implies for the misfit. */
    private double[][] covariance(double[] at, boolean full) {
        int units = estimation.sample().panel().units();
        int count = lens.estimate.length;
        int draws = 1 + (int) Math.ceil(Math.max(count, 25.0) * UNITS_PER_STATISTIC / (full ? 1 : 4) / units);
        return Arrays.stream(lens.modelCovariance(at, new Draws(OTHER_DRAWS + AUXILIARY_SIMULATIONS, draws)))
                .map(row -> Matrices.scaled(1 + 1.0 / simulations, row))
                .toArray(double[][]::new);
    }

    private Scatter scatter(double[] at) {
        return evaluated.computeIfAbsent(
                Arrays.stream(at).boxed().toList(),
                unseen -> influence.at(at, Draws.of(simulations), lens.influence(), lens.influence()));
    }

    /** Returns the weighted difference of the simulated from the observed statistics. */
    private double[] residual(double[] at) {
        return Matrices.scaled(-1, Matrices.times(linear.root(), scatter(at).sum()));
    }

    private double loss(double[] at, Smoothing how) {
        double[] sums = lens.statistics
                .pooled(new Simulation(at, Draws.of(simulations), how, false))
                .values();
        double[] residual = Matrices.times(linear.root(), lens.changes(Matrices.plus(sums, -1, lens.observed))[0]);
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
