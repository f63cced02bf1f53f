package org.gii.matching;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.ChiSquared;
import org.gii.compute.numeric.LeastSquares;

/**
 * How far other weights on the statistics would move an efficient estimate. They move it even if the model is right,
 * with a variance that is the difference between those of the two estimates (Hausman, 1978).
 */
public final class WeightShifts {
    /** In standard errors. A smaller shift leaves an estimate within its own 95% interval. */
    public static final double LARGE = 2;

    /** The level of the test of a large shift, which is shared among the parameters (Bonferroni). */
    private static final double LEVEL = 0.01;

    private WeightShifts() {}

    /**
     * Returns each shift in standard errors, less what chance explains on average. It is NaN for a large move that
     * Hausman's test cannot tell from chance, since that shows neither harm nor its absence.
     *
     * @param toMove for each parameter, the change in its estimate for a gap of 1 in each statistic
     * @param efficient the variance of each estimate that the other weights are compared with
     * @param covariance the estimates' covariance as it is reported
     */
    static double[] of(
            double[][] toMove,
            double[] gap,
            GapVariance variance,
            IntToDoubleFunction efficient,
            double[][] covariance) {
        double[] shifts = new double[toMove.length];
        for (int j = 0; j < shifts.length; j++) {
            double move = Matrices.dot(toMove[j], gap);
            double chance = Math.max(0, variance.along(toMove[j]) - efficient.applyAsDouble(j));
            double error = Math.sqrt(covariance[j][j]);
            boolean told = Math.abs(move) < LARGE * error
                    || ChiSquared.test("", move * move / chance, 1).pValue() < LEVEL / shifts.length;
            shifts[j] = told && error > 0
                    ? Math.copySign(Math.sqrt(Math.max(0, move * move - chance)) / error, move)
                    : Double.NaN;
        }
        return shifts;
    }

    /** Returns the map from a gap to the change in the parameters that closes it best under some weights. */
    static double[][] closing(Weights weights, double[][] moves, double[][] slopes) {
        double[][] whitened = Matrices.times(
                Matrices.transpose(moves),
                new LeastSquares(weights.apply(slopes), new BitSet()).pseudoInverse(weights.rank()));
        return Matrices.scaled(-1, Matrices.times(whitened, Matrices.of(weights::apply, slopes[0].length)));
    }

    /** Returns the worse of two shifts. One that cannot be told is worse than a small one, and better than a large one. */
    static double worse(double first, double second) {
        return (Double.isNaN(first) ? LARGE : Math.abs(first)) >= (Double.isNaN(second) ? LARGE : Math.abs(second))
                ? first
                : second;
    }
}
