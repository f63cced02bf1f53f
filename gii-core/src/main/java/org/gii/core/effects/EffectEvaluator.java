package org.gii.core.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Sums;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Effect;
import org.gii.api.result.Estimate;
import org.gii.api.smoothing.Kernel;
import org.gii.api.smoothing.Smoothing;
import org.gii.core.expectation.Averaging;
import org.gii.core.expectation.Expectations;
import org.gii.core.expectation.Smoothable;
import org.gii.core.kernel.LogisticKernel;
import org.gii.core.model.Recording;
import org.gii.core.simulation.Simulator;

/**
 * Gives averages their values and their standard errors, by the delta method. Whatever is left to simulate uses common draws.
 * A simulated change comes from the discrete outcomes, and its gradient from smoothed ones.
 */
final class EffectEvaluator {
    private static final double SIMULATED_CELLS = 4e6;

    /** A standard error needs only its first two digits, and a pass with derivatives costs many times one without. */
    private static final double GRADIENT_CELLS = 5e5;

    /** An average over so many rows that a quadrature would cost more than this is precise enough when it is simulated. */
    private static final double QUADRATURE_CELLS = 2e7;

    /** The kernel's spread for a gradient, in standard deviations of the latent variable. */
    private static final double WIDE_KERNEL = 0.2;

    /** The same for a derivative that is itself reported. With the simulated cells, its bias and its noise are each some 0.3%. */
    private static final double NARROW_KERNEL = 0.03;

    private final Simulator simulator;
    private final boolean runsCode;
    private final double[] estimates;
    private final double[][] covariance;
    private final Draws draws;
    private final Draws gradientDraws;
    private final Averaging averaging;

    EffectEvaluator(Recording recording, Simulator simulator, double[] estimates, double[][] covariance) {
        this.simulator = simulator;
        this.runsCode = recording.runsCode();
        this.estimates = estimates;
        this.covariance = covariance;
        double cells = (double) recording.data().units() * recording.data().periods();
        this.draws = Draws.of((int) Math.ceil(SIMULATED_CELLS / cells));
        // The gradient of a model's own code is a difference of discrete outcomes, which is far noisier.
        this.gradientDraws = runsCode ? draws : Draws.of((int) Math.ceil(GRADIENT_CELLS / cells));
        this.averaging = new Averaging(simulator, estimates, QUADRATURE_CELLS / cells);
    }

    /**
     * Returns the effects of a contrast.
     *
     * @param averages gives the averages of this contrast, or of a difference that stands in for its derivative
     */
    List<Effect> of(Contrast contrast, Function<Contrast, List<AveragedCells>> averages, boolean relative) {
        Nudge nudge = contrast.nudge();
        List<AveragedCells> own = averages.apply(contrast);
        if (nudge == null || own.isEmpty()) {
            return changes(own, relative);
        }
        List<AveragedCells> means = runsCode ? own : means(own);
        Smoothable smoothable = new Smoothable();
        if (!runsCode && means.stream().flatMap(mean -> mean.values().stream()).allMatch(smoothable::test)) {
            List<Effect> slopes = slopes(means, nudge.tinyStep(), relative);
            if (slopes.stream().allMatch(EffectEvaluator::isFinite)) {
                return slopes;
            }
        }
        double step = new WideStep(simulator, estimates).of(nudge, averages);
        return changes(averages.apply(nudge.over(step)), relative);
    }

    /** Divides each total change by the number of cases or, if {@code relative}, by the total of the outcome. */
    List<Effect> changes(List<AveragedCells> averages, boolean relative) {
        if (averages.isEmpty()) {
            return List.of();
        } else if (!runsCode) {
            List<AveragedCells> means = means(averages);
            List<Expr> sums = sums(means, relative);
            Statistics totals = averaging.simulator().compile(sums);
            List<Effect> effects =
                    effects(means, averaging.mean(sums, scalars -> totals(totals, sums, scalars.apply(0))));
            // A formula can fail where the simulation does not, at an outer node or in a case that never happens.
            if (effects.stream().allMatch(EffectEvaluator::isFinite)) {
                return effects;
            }
        }
        List<Expr> sums = sums(averages, relative);
        double[][] rows = totals(simulator.compile(sums), sums, estimates);
        for (int a = 0; a < averages.size(); a++) {
            if (!Double.isFinite(rows[2 * a][0])) {
                throw new InputException("the model is not a number after changing "
                        + averages.get(a).contrast().variable()
                        + ", as when a logarithm's argument is no longer positive");
            }
        }
        return effects(averages, rows);
    }

    /** The derivatives are exact tangents. Only their gradients are differences, of the exact gradients over a tiny step. */
    private List<Effect> slopes(List<AveragedCells> means, double step, boolean relative) {
        List<Expr> sums = sums(means, relative);
        Statistics totals = averaging.simulator().compile(sums);
        return effects(means, averaging.mean(sums, scalars -> {
            double[] at = scalars.apply(0);
            Sums here = gradients(totals, at, at);
            Sums sharp =
                    isRandom(sums) ? totals.pooled(new Simulation(at, draws, kernel(NARROW_KERNEL, at), true)) : here;
            Sums change =
                    gradients(totals, scalars.apply(step), at).plus(-1, here).times(1 / step);
            double[][] rows = rows(sharp.values(), here);
            double[][] slopes = rows(sharp.derivatives()[estimates.length], change);
            System.arraycopy(slopes, 0, rows, 0, 2 * means.size());
            return rows;
        }));
    }

    private List<AveragedCells> means(List<AveragedCells> averages) {
        Expectations expectations = new Expectations();
        List<AveragedCells> means = averages.stream()
                .map(average -> average.with(expectations.of(average.values())))
                .toList();
        List<AveragedCells> placed = means.stream()
                .map(mean -> mean.with(averaging.atNodes(mean.values())))
                .toList();
        // One pass serves all, and it should not simulate at every node.
        return placed.stream().anyMatch(mean -> isRandom(mean.values())) ? means : placed;
    }

    private static List<Expr> sums(List<AveragedCells> averages, boolean relative) {
        return Stream.concat(
                        averages.stream().map(AveragedCells::total),
                        averages.stream().map(average -> average.base(relative)))
                .toList();
    }

    private double[][] totals(Statistics totals, List<Expr> sums, double[] at) {
        Sums smoothed = gradients(totals, at, at);
        return rows(isRandom(sums) ? totals.pooled(new Simulation(at, draws)).values() : smoothed.values(), smoothed);
    }

    private Sums gradients(Statistics totals, double[] at, double[] scaledAt) {
        return totals.pooled(new Simulation(at, gradientDraws, kernel(WIDE_KERNEL, scaledAt), true));
    }

    private static Smoothing kernel(double spread, double[] scaledAt) {
        Kernel kernel = new LogisticKernel();
        return Smoothing.of(kernel, spread / kernel.standardDeviation(), Smoothing.Dynamics.RECURSION)
                .scaledAt(scaledAt);
    }

    /** Returns two rows for each sum: its value, and its gradient in the parameters. */
    private double[][] rows(double[] values, Sums gradients) {
        return IntStream.range(0, values.length)
                .boxed()
                .flatMap(s -> Stream.of(
                        new double[] {values[s]},
                        IntStream.range(0, estimates.length)
                                .mapToDouble(j -> gradients.derivatives()[j][s])
                                .toArray()))
                .toArray(double[][]::new);
    }

    private List<Effect> effects(List<AveragedCells> averages, double[][] rows) {
        List<Effect> effects = new ArrayList<>();
        for (AveragedCells average : averages) {
            int total = 2 * effects.size();
            int base = 2 * averages.size() + total;
            double ratio = rows[total][0] / rows[base][0];
            double[] gradient = Matrices.plus(rows[total + 1], -ratio, rows[base + 1]);
            double variance = Matrices.sandwich(new double[][] {gradient}, covariance)[0][0];
            effects.add(new Effect(
                    average.outcome(),
                    average.contrast().change(),
                    average.horizon(),
                    new Estimate(average.contrast().variable(), ratio, Math.sqrt(variance) / Math.abs(rows[base][0]))));
        }
        return effects;
    }

    private static boolean isRandom(List<Expr> expressions) {
        return expressions.stream().anyMatch(Expr::isRandom);
    }

    private static boolean isFinite(Effect effect) {
        return Double.isFinite(effect.estimate().estimate());
    }
}
