package org.gii.core.matching;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.core.numeric.ChiSquared;
import org.gii.core.numeric.LeastSquares;

/**
 * What is left of the gap at a solution, in the chosen statistics and the checks together.
 *
 * @param tested the number of those, which come first
 * @param covariance the gap's covariance at known parameters
 */
record Misfit(Rounds.Solution solution, int tested, double[][] covariance) {
    /** Below this p-value the model is treated as wrong. A right one then seldom pays for the work that this sets off. */
    private static final double REJECTED = 0.005;

    /** The data's covariance may be singular, so this share of the model's variances is added to it. */
    private static final double SPREAD_RIDGE = 0.01;

    /** Returns the misfit under the model's own covariance, for a gap from some number of data sets. */
    static Misfit underModel(Rounds.Solution solution, int tested, double dataSets) {
        Round round = solution.round();
        // The inverse of a simulated covariance is too large by this factor, on average.
        double inverseBias = round.covarianceUnits() / (round.covarianceUnits() - tested - 1);
        return new Misfit(solution, tested, Matrices.scaled((1 + 1 / dataSets) * inverseBias, round.covariance()));
    }

    Optional<ChiSquaredTest> test() {
        Weights weights = Weighting.ofFirst(tested, tested).of(covariance);
        return ChiSquared.overidentification(fit(weights), weights.apply(solution.gap()));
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
     * weightings: one that half ignores the correlations of the statistics, and one from their spread in the data. Less
     * efficient weights move an estimate even if the model is right, and what that explains is taken off.
     */
    List<Double> weightShifts(Variance variance, double[][] spread) {
        int[] rows = IntStream.range(0, tested).toArray();
        double[] shifts = new double[variance.covariance().length];
        for (Weights other : List.of(
                Weights.guarded(covariance, rows, a -> covariance[a][a]),
                Weights.guarded(spread, rows, a -> SPREAD_RIDGE * covariance[a][a]))) {
            double[][] toMove = Matrices.times(
                    Matrices.transpose(solution.round().local().probes().steps()),
                    fit(other).pseudoInverse(other.rank()));
            double[] move = Matrices.times(toMove, other.apply(solution.gap()));
            double[][] own = Matrices.sandwich(toMove, other.apply(Matrices.transpose(other.apply(covariance))));
            double[] efficient = solution.round().local().standardErrors();
            for (int j = 0; j < shifts.length; j++) {
                double chance = Math.max(0, own[j][j] - efficient[j] * efficient[j]);
                double size = Math.sqrt(Math.max(0, move[j] * move[j] - chance)) / variance.standardError(j);
                shifts[j] =
                        size > Math.abs(shifts[j]) && Double.isFinite(size) ? -Math.copySign(size, move[j]) : shifts[j];
            }
        }
        return Arrays.stream(shifts).boxed().toList();
    }

    /** Returns each statistic's fit, and the sensitivity of the estimates to it (Andrews, Gentzkow and Shapiro, 2017). */
    List<Diagnostics.Statistic> statistics(List<SimulatedComparison.Statistic> compared, Variance variance) {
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

    private LeastSquares fit(Weights weights) {
        return new LeastSquares(
                solution.round().local().differences().responses().stream()
                        .map(response -> weights.apply(response.slope()))
                        .toArray(double[][]::new),
                new BitSet());
    }
}
