package org.gii.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Sums;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Check;
import org.gii.api.sample.Sample;
import org.gii.api.smoothing.Smoothing;
import org.gii.matching.JacobianRank;

/** Checks that a model repeats itself, that smoothing and derivatives work for it, and that its Jacobian has full rank. */
public final class ModelChecks {
    private static final int UNITS = 2000;
    private static final double WIDE = 0.1;
    private static final double NARROW = 1e-5;
    private static final double STEP = 1e-5;

    private final Estimation estimation;
    private final Sample sample;
    private final List<Expr> outcomes = new ArrayList<>();
    private final Statistics statistics;
    private final JacobianRank rank;
    private final double[] point;

    private ModelChecks(Estimation estimation) {
        this.estimation = estimation;
        this.sample = estimation.sample();
        sample.outcomes()
                .forEach(outcome -> outcome.explainedPeriods()
                        .forEach(t -> outcomes.addAll(outcome.cells().get(t).parts())));
        this.statistics = estimation.compile(outcomes);
        this.rank = new JacobianRank(estimation);
        this.point = rank.point();
    }

    /**
     * Runs the checks, at a point near the start values at which no coefficient is 0.
     *
     * @param jumps whether the model runs code or draws counts, which are neither smoothed nor differentiated exactly
     */
    public static List<Check> run(Estimation estimation, boolean jumps) {
        ModelChecks checks = new ModelChecks(estimation);
        Check repeats = checks.repeatability();
        if (!repeats.passed()) {
            return List.of(repeats);
        }
        // The rank is that of simulated statistics, which mean nothing for data that cannot be simulated.
        List<Check> rank = checks.sample.simulationObstacle().isPresent() ? List.of() : List.of(checks.rank.check());
        List<Check> first = jumps ? List.of(repeats) : List.of(repeats, checks.smoothing(), checks.derivatives());
        return Stream.concat(first.stream(), rank.stream()).toList();
    }

    private Check repeatability() {
        Supplier<double[][]> simulate =
                () -> estimation.sample(point, Draws.of(1)).values(outcomes, UNITS);
        boolean same = Arrays.deepEquals(simulate.get(), simulate.get());
        return new Check(
                "repeatability",
                same,
                same
                        ? "the same draws give the same outcomes"
                        : "the same draws give different outcomes; take all chance from the declared shocks, and keep no state between individuals");
    }

    private Check smoothing() {
        double[][] discrete = perUnit(Smoothing.NONE);
        double wide = distance(perUnit(smoothing(WIDE)), discrete);
        double narrow = distance(perUnit(smoothing(NARROW)), discrete);
        return new Check(
                "smoothing",
                narrow <= Math.max(1e-9, wide / 50),
                String.format(
                        Locale.ROOT,
                        "smoothed outcomes differ from the discrete ones by %.2g at bandwidth %s, and by %.2g at %s",
                        wide,
                        WIDE,
                        narrow,
                        NARROW));
    }

    private Check derivatives() {
        Smoothing smoothing = smoothing(WIDE);
        Sums exact = statistics.pooled(new Simulation(point, Draws.of(1), smoothing, true));
        double worst = 0;
        for (int j = 0; j < point.length; j++) {
            double[] column = exact.derivatives()[j];
            double length = Matrices.norm(column);
            // A step that moves the sums by a fixed share suits a parameter of any scale.
            double step = length > 0
                    ? STEP
                            * Math.sqrt(Matrices.dot(exact.values(), exact.values())
                                    / sample.panel().units())
                            / length
                    : STEP;
            double[][] ends = new double[2][];
            for (int side = 0; side < 2; side++) {
                double[] moved = point.clone();
                moved[j] += side == 0 ? step : -step;
                ends[side] = statistics
                        .pooled(new Simulation(moved, Draws.of(1), smoothing, false))
                        .values();
            }
            double[] error = Matrices.plus(column, -0.5 / step, Matrices.minus(ends[0], ends[1]));
            worst = Math.max(worst, Matrices.norm(error) / (length > 0 ? length : 1));
        }
        return new Check(
                "derivatives",
                worst < 1e-3,
                String.format(
                        Locale.ROOT,
                        "exact derivatives and finite differences differ by a share of %.1e at most",
                        worst));
    }

    private Smoothing smoothing(double bandwidth) {
        return Smoothing.of(estimation.kernel("logistic"), bandwidth, Smoothing.Dynamics.RECURSION)
                .scaledAt(point);
    }

    private double[][] perUnit(Smoothing smoothing) {
        List<double[]> columns = new ArrayList<>();
        int count = outcomes.size();
        statistics.forEachBlock(
                new Simulation(point, Draws.of(1), smoothing, false),
                block -> IntStream.range(0, block.firstUnit() < UNITS ? count : 0)
                        .mapToObj(s -> Arrays.copyOf(block.values(s), block.size()))
                        .toList(),
                columns::addAll);
        return columns.toArray(double[][]::new);
    }

    private static double distance(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .boxed()
                .flatMapToDouble(s -> Arrays.stream(Matrices.minus(a[s], b[s])))
                .map(Math::abs)
                .average()
                .orElse(0);
    }
}
