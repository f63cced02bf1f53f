package org.gii.matching;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Scatter;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.ChiSquaredTest;
import org.gii.compute.numeric.ChiSquared;
import org.gii.compute.numeric.LeastSquares;
import org.gii.compute.numeric.SingularValues;

/**
 * The variance against which a gap between simulated and observed statistics is judged.
 *
 * <p>Under the model's variance alone, one unit with a rare event or a huge amount can make a χ² statistic of any size.
 * Under the data's alone, so can the lack of such a unit. But a sum that is normalized by both has exponential tails,
 * whatever the distribution of its terms (self-normalization: Bercu and Touati, 2008; Delyon, 2009). So each direction
 * gets the larger of the model's variance and a share of the data's. Where the two roughly agree, the test is the usual
 * one, and has its power.
 *
 * @param inModel the covariance of the gap that the model implies
 * @param inData the sum of the outer products of each unit's or cluster's own gap
 * @param plain whether the units are independent and equally weighted, as the model's covariance takes them to be
 */
record GapVariance(double[][] inModel, double[][] inData, boolean plain) {
    /** The data may show this many times the model's variance by chance. It is also the most that one unit adds to a χ². */
    static final double PLAUSIBLE_RATIO = 4;

    /** Returns the model's variance alone, for statistics whose units are not at hand. */
    static GapVariance ofModel(double[][] inModel) {
        return new GapVariance(inModel, inModel, true);
    }

    /**
     * Combines the model's covariance with the scatter of the units' gaps. Plain units are centred, so that a misfit
     * which they all share does not count as spread, and so hide itself.
     *
     * @param scale makes up for a scatter that rests on another number of simulations than the gap
     */
    static GapVariance of(double[][] inModel, Scatter gaps, double scale, int units, boolean plain) {
        double[][] products = plain ? Matrices.plusOuter(gaps.products(), -1.0 / units, gaps.sum()) : gaps.products();
        return new GapVariance(inModel, Matrices.scaled(scale, products), plain);
    }

    /** Tells whether some data have neither weights nor clusters. */
    static boolean isPlain(Panel panel) {
        return !panel.isWeighted() && panel.clusters() == 0;
    }

    /** Returns the covariance from which each statistic's own standard error is shown. */
    double[][] shown() {
        return plain ? inModel : inData;
    }

    /** Returns the variance of a linear combination of the gaps. */
    double along(double[] coefficients) {
        return larger(
                Matrices.dot(coefficients, Matrices.times(inModel, coefficients)),
                Matrices.dot(coefficients, Matrices.times(inData, coefficients)));
    }

    /**
     * Tests the part of a gap that no change in the parameters could remove, which is the same at every consistent
     * estimate (Newey, 1985). It is taken apart along the directions in which both covariances are diagonal, so that
     * the data's variances are the generalized design effects of Rao and Scott (1981).
     *
     * @param weights those of the model's covariance, for the statistics that are tested
     * @param slopes the change in the statistics along each direction of the parameters
     * @return the test, if there are more statistics than parameters
     */
    Optional<ChiSquaredTest> test(Weights weights, double[][] slopes, double[] gap) {
        LeastSquares fit = new LeastSquares(weights.apply(slopes), new BitSet());
        int freedom = weights.rank() - fit.basis.length;
        if (freedom < 1) {
            return Optional.empty();
        }
        UnaryOperator<double[]> unmatched = vector -> fit.unmatched(weights.apply(vector));
        SingularValues effects = SingularValues.of(rows(unmatched, Matrices.transpose(rows(unmatched, inData))));
        double[] parts = Matrices.times(effects.vectors(), unmatched.apply(gap));
        double statistic = 0;
        for (int d = 0; d < parts.length; d++) {
            statistic += parts[d] * parts[d] / larger(1, effects.values()[d]);
        }
        return Optional.of(ChiSquared.ofFit(statistic, freedom));
    }

    /** Clusters and weights add variance that the model does not know of, so with them the two change roles. */
    private double larger(double model, double data) {
        return plain ? Math.max(model, data / PLAUSIBLE_RATIO) : Math.max(data, model / PLAUSIBLE_RATIO);
    }

    private static double[][] rows(UnaryOperator<double[]> linear, double[][] matrix) {
        return Arrays.stream(matrix).map(linear).toArray(double[][]::new);
    }
}
