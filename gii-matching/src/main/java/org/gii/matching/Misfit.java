package org.gii.matching;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.compute.numeric.ChiSquared;

/**
 * What is left of the gap at a solution, in the chosen statistics and the checks together.
 *
 * @param tested the number of those, which come first
 * @param gapVariance the gap's variance at known parameters
 */
record Misfit(Rounds.Solution solution, int tested, GapVariance gapVariance) {
    /** Below this p-value the model is treated as wrong. A right one then seldom pays for the work that this sets off. */
    private static final double REJECTED = 0.005;

    /** The data's covariance may be singular, so this share of the model's variances is added to it. */
    private static final double SPREAD_RIDGE = 0.01;

    /** Returns the model's own covariance of a gap from some number of data sets. */
    static double[][] inModel(Round round, int tested, double dataSets) {
        // The inverse of a simulated covariance is too large by this factor, on average.
        double inverseBias = round.covarianceUnits() / (round.covarianceUnits() - tested - 1);
        return Matrices.scaled((1 + 1 / dataSets) * inverseBias, round.covariance());
    }

    Optional<ChiSquaredTest> test() {
        return gapVariance.test(Weighting.ofFirst(tested, tested).of(gapVariance.inModel()), slopes(), solution.gap());
    }

    /** Tells whether chance may explain a χ² statistic. */
    static boolean isChance(double statistic, int freedom) {
        return ChiSquared.test("", statistic, freedom).pValue() >= REJECTED;
    }

    boolean isRejected() {
        return test().filter(test -> test.pValue() < REJECTED).isPresent();
    }

    /**
     * Returns how far each estimate would move, in its standard errors, under the one that moves it more of two other
     * weightings: one that half ignores the correlations of the statistics, and one from their spread in the data.
     */
    List<Double> weightShifts(Variance variance, double[][] spread) {
        int[] rows = IntStream.range(0, tested).toArray();
        LocalModel local = solution.round().local();
        double[][] covariance = gapVariance.shown();
        double[] efficient = local.standardErrors();
        Function<Weights, double[]> under = other -> WeightShifts.of(
                WeightShifts.closing(other, local.probes().steps(), slopes()),
                solution.gap(),
                gapVariance,
                j -> efficient[j] * efficient[j],
                variance.covariance());
        double[] apart = under.apply(Weights.guarded(covariance, rows, a -> covariance[a][a]));
        double[] fromData = under.apply(Weights.guarded(spread, rows, a -> SPREAD_RIDGE * covariance[a][a]));
        return IntStream.range(0, apart.length)
                .mapToObj(j -> WeightShifts.worse(apart[j], fromData[j]))
                .toList();
    }

    /** Returns each statistic's fit, and the sensitivity of the estimates to it (Andrews, Gentzkow and Shapiro, 2017). */
    List<Diagnostics.Statistic> statistics(List<SimulatedComparison.Statistic> compared, Variance variance) {
        double[][] covariance = gapVariance.shown();
        return IntStream.range(0, tested)
                .filter(a -> covariance[a][a] > 0)
                .mapToObj(a -> {
                    double error = Math.sqrt(covariance[a][a]);
                    double[] response = variance.response(
                            solution.round().local(),
                            Matrices.scatter(new double[] {error}, new int[] {a}, compared.size()));
                    double observed = compared.get(a).observed();
                    return new Diagnostics.Statistic(
                            compared.get(a).name(),
                            observed,
                            observed + solution.gap()[a],
                            error,
                            IntStream.range(0, response.length)
                                    .mapToObj(j -> response[j] / variance.standardError(j))
                                    .toList());
                })
                .toList();
    }

    private double[][] slopes() {
        return solution.round().local().differences().responses().stream()
                .map(ProbeResponse::slope)
                .toArray(double[][]::new);
    }
}
