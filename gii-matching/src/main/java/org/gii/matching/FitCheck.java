package org.gii.matching;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Scatter;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.result.Diagnostics;
import org.gii.api.sample.Sample;
import org.gii.compute.numeric.ChiSquared;
import org.gii.compute.numeric.Steps;

/**
 * Tests an efficient estimate that was found by other means against the broadest {@code scores} statistics. What a change in
 * the parameters could remove is taken out of the misfit, so the test is χ² at any consistent estimate (Newey, 1985).
 */
public final class FitCheck {
    /** Of a larger sample, a part with this many unit-periods is compared. */
    private static final int MOST_CELLS = 500_000;

    /** The simulated unit-periods for each slope, and the least for the covariance. */
    private static final double CELLS = 2e4;

    /** The simulated unit-periods for the gap, whose noise costs power, within limits on the number of data sets. */
    private static final double GAP_CELLS = 5e4;

    private static final int LEAST_DATA_SETS = 4;
    private static final int MOST_DATA_SETS = 50;

    /** The statistics need be no more than fair, so their auxiliary model is fitted to this many simulated unit-periods. */
    private static final double AUXILIARY_CELLS = 1e4;

    /** The covariance rests on this many simulated units for each statistic. */
    private static final double UNITS_PER_STATISTIC = 100;

    /** Long histories, whose statistics are nearly normal, make do with so many unit-periods, and at least this many units. */
    private static final double COVARIANCE_CELLS = 1e6;

    private static final double LEAST_UNITS_PER_STATISTIC = 20;

    /** The number of statistics grows with the parameters, between these limits. */
    private static final int STATISTICS_PER_PARAMETER = 4;

    private static final int LEAST_STATISTICS = 40;
    private static final int MOST_STATISTICS = 120;

    /** A wider model is tested without a Jacobian, which makes the test lenient. */
    private static final int MOST_PARAMETERS = 50;

    /** A probe is this share of one observation's standard deviation, but at least so many standard errors. */
    private static final double PROBE_PER_CELL = 0.1;

    private static final double LEAST_PROBE = 2;

    /** With a larger excess kurtosis a statistic rests on under ten units, and is far from normal. */
    private static final double MOST_KURTOSIS = 0.3;

    /** The share of a statistic's variance that earlier ones must leave. A smaller rest has heavy tails. */
    private static final double LEAST_NEW = 0.01;

    private final Estimation estimation;
    private final double[] estimate;
    private final double[][] variance;
    private final SimulatedComparison comparison;
    private final SampleShape shape;

    private FitCheck(Estimation estimation, Fit fit, SimulatedComparison comparison) {
        this.estimation = estimation;
        this.estimate = fit.estimates();
        this.variance = fit.covariance();
        this.comparison = comparison;
        this.shape = comparison.shape();
    }

    /** Returns the weight that the data's own covariance deserves beside the model's. */
    public static double trustInData(Panel panel) {
        return Variance.trustInData(panel);
    }

    /** Returns a fit with the test, the fit of each statistic, and how far matching them would move the estimates. */
    public static Fit addTo(Fit fit, Estimation estimation) {
        estimation.announce("testing the fit");
        Panel panel = estimation.sample().panel();
        SampleShape shape =
                SampleShape.of(panel, GapVariance.isPlain(panel) ? MOST_CELLS / panel.periods() : Integer.MAX_VALUE);
        Sample simulated = estimation.sample(
                fit.estimates(), SimulationBudget.ordinary(shape).forAuxiliary(AUXILIARY_CELLS));
        try {
            int count = Math.max(
                    LEAST_STATISTICS, Math.min(MOST_STATISTICS, STATISTICS_PER_PARAMETER * fit.estimates().length));
            SimulatedComparison leading = Setting.of(estimation)
                    .compare(Searches.leading(estimation.defaultAuxiliary("scores", simulated), count), shape);
            return fit.withDiagnostics(new FitCheck(estimation, fit, leading).addTo(fit.diagnostics()));
        } catch (InputException e) {
            return fit.withNotes(List.of("the fit could not be tested: " + e.getMessage()));
        }
    }

    private Diagnostics addTo(Diagnostics diagnostics) {
        Panel panel = estimation.sample().panel();
        Draws many = forCovariance();
        double[][] implied = comparison.covariance(estimate, many);
        int[] rows = testable(implied, comparison.kurtoses(estimate, many));
        // The inverse of a simulated covariance is too large by this factor, on average.
        double inverseBias = shape.freeUnits(many) / (shape.freeUnits(many) - rows.length - 1);
        Gap gap = gap(Matrices.scaled(inverseBias, implied), GapVariance.isPlain(panel));
        double[][] moves = probes();
        double[][] effects = effects(moves);
        if (!Matrices.isFinite(effects) || !Matrices.isFinite(gap.values())) {
            throw Differences.notANumber(estimate);
        }
        GapVariance spread = gap.variance();
        Weights weights = Weights.guarded(spread.inModel(), rows, a -> Weights.RIDGE * spread.inModel()[a][a]);
        Diagnostics compared = diagnostics.withStatistics(statistics(gap.values(), spread.shown(), moves, effects));
        if (weights.rank() <= moves.length || !(spread.plain() || ChiSquared.isTestable(panel, rows.length))) {
            return compared;
        }
        double[] shifts = moves.length == 0
                ? new double[0]
                : WeightShifts.of(
                        WeightShifts.closing(weights, moves, effects),
                        gap.values(),
                        spread,
                        j -> variance[j][j],
                        variance);
        return spread.test(weights, effects, gap.values())
                .map(compared::withOveridentification)
                .orElse(compared)
                .withWeightShifts(Arrays.stream(shifts).boxed().toList());
    }

    private Draws forCovariance() {
        int size = comparison.size();
        double units = Math.max(
                LEAST_UNITS_PER_STATISTIC * size,
                Math.min(UNITS_PER_STATISTIC * size, COVARIANCE_CELLS / shape.periods()));
        return Draws.fixed(0, 1 + shape.simulationsFor(Math.max(CELLS / shape.periods(), units)));
    }

    private record Gap(double[] values, GapVariance variance) {}

    /** Takes the gap and its scatter from the same draws, so that a wild simulated unit is allowed for too. */
    private Gap gap(double[][] implied, boolean plain) {
        if (shape.units() == 1) {
            // One unit has no scatter, and a single simulation holds many copies of it.
            return new Gap(
                    comparison.gap(estimate, Draws.of(1)),
                    GapVariance.ofModel(Matrices.scaled(1 + 1.0 / shape.copies(), implied)));
        }
        int dataSets = (int) Math.max(LEAST_DATA_SETS, Math.min(MOST_DATA_SETS, GAP_CELLS / shape.cells()));
        Scatter gaps = comparison.scatter(estimate, Draws.of(dataSets), true);
        return new Gap(
                gaps.sum(),
                GapVariance.of(Matrices.scaled(1 + 1.0 / dataSets, implied), gaps, 1, shape.units(), plain));
    }

    /** Returns the change in the statistics for each move, on common draws. */
    private double[][] effects(double[][] moves) {
        if (moves.length == 0) {
            return new double[0][];
        }
        List<double[]> points = Stream.concat(
                        Stream.of(estimate), Arrays.stream(moves).map(move -> Matrices.plus(estimate, 1, move)))
                .toList();
        Draws few = Draws.of((int) Math.max(1, Math.round(CELLS / shape.cells() / shape.copies())));
        double[][] gaps = comparison.gaps(points, few);
        double[][] effects = new double[moves.length][];
        for (int d = 0; d < moves.length; d++) {
            effects[d] = Matrices.minus(gaps[d + 1], gaps[0]);
            if (!Matrices.isFinite(effects[d])) {
                // The model has no solution on this side of the estimate, so the other side gives the slope.
                double[] back = Matrices.scaled(-1, moves[d]);
                double share = Math.min(
                        1, Probes.along(estimation.parameters(), estimate).room(estimate, back));
                double[] there = comparison.gap(Matrices.plus(estimate, share, back), few);
                effects[d] = Matrices.scaled(-1 / share, Matrices.minus(there, gaps[0]));
            }
        }
        return effects;
    }

    /** Leaves out the statistics that rest on a few units, and those that earlier ones all but determine. */
    private int[] testable(double[][] covariance, double[] kurtoses) {
        int[] regular = IntStream.range(0, kurtoses.length)
                .filter(a -> kurtoses[a] < MOST_KURTOSIS)
                .toArray();
        OrderedCholesky factor = OrderedCholesky.of(Matrices.select(covariance, regular), LEAST_NEW);
        return IntStream.range(0, regular.length)
                .filter(factor::keeps)
                .map(i -> regular[i])
                .toArray();
    }

    /** Returns a move along each axis of the estimate's variance, to the side with more room. */
    private double[][] probes() {
        double length = Math.max(LEAST_PROBE, PROBE_PER_CELL * Math.sqrt(shape.units()));
        return Arrays.stream(estimate.length > MOST_PARAMETERS ? new double[0][] : Steps.axes(variance))
                .map(axis -> new Probes(
                                estimation.parameters(),
                                new double[][] {Matrices.scaled(length, axis)},
                                new int[0],
                                new double[0])
                        .fartherMove(estimate, 0))
                .toArray(double[][]::new);
    }

    /**
     * An efficient estimate's covariance with a statistic is its own variance times the statistic's slope, which gives
     * its regression on each (Andrews, Gentzkow and Shapiro, 2017).
     */
    private List<Diagnostics.Statistic> statistics(
            double[] gap, double[][] covariance, double[][] moves, double[][] effects) {
        OrderedCholesky own = OrderedCholesky.of(variance);
        Weights weights = Weights.guarded(covariance, a -> Weights.RIDGE * covariance[a][a]);
        double[][] regression = Matrices.zeros(estimate.length, gap.length);
        for (int d = 0; d < moves.length; d++) {
            double[] weighted = weights.inverseTimes(effects[d]);
            double squared = Matrices.dot(moves[d], own.solve(moves[d]));
            for (int j = 0; j < estimate.length && squared > 0; j++) {
                Matrices.addTo(regression[j], moves[d][j] / squared / Math.sqrt(variance[j][j]), weighted);
            }
        }
        return IntStream.range(0, gap.length)
                .filter(a -> covariance[a][a] > 0)
                .mapToObj(a -> {
                    SimulatedComparison.Statistic statistic =
                            comparison.statistics().get(a);
                    double error = Math.sqrt(covariance[a][a]);
                    return new Diagnostics.Statistic(
                            statistic.name(),
                            statistic.observed(),
                            statistic.observed() + gap[a],
                            error,
                            Arrays.stream(regression)
                                    .map(row -> moves.length == 0 ? Double.NaN : row[a] * error)
                                    .toList());
                })
                .toList();
    }
}
