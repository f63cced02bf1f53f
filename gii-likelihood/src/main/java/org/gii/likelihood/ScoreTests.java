package org.gii.likelihood;

import java.util.Arrays;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.compute.numeric.ChiSquared;
import org.gii.compute.numeric.Eigenvalues;

/**
 * Tests of the two identities that a score obeys under the true model.
 *
 * @param scores by axis and then by unit; the sum over one data set should have a variance of about 1 along each axis
 * @param dataSets the number of data sets that the units amount to
 */
record ScoreTests(double[][] scores, double dataSets) {
    /** Returns the p-value of the χ² test that the mean is 0. */
    double ofMean() {
        double[] whitened = OrderedCholesky.of(variance()).whiten(total());
        return ChiSquared.test("", Matrices.dot(whitened, whitened), scores.length)
                .pValue();
    }

    /** Returns the largest bias of an estimate that the mean implies, in its standard errors and net of noise. */
    double bias(double[][] axes) {
        double[] total = total();
        double[][] variance = variance();
        return Arrays.stream(Matrices.transpose(axes))
                .filter(parameter -> Matrices.norm(parameter) > 0)
                .mapToDouble(parameter -> {
                    double move = Matrices.dot(parameter, total);
                    double noise = Matrices.dot(parameter, Matrices.times(variance, parameter));
                    return Math.sqrt(Math.max(0, move * move - noise)) / dataSets / Matrices.norm(parameter);
                })
                .max()
                .orElse(0);
    }

    /**
     * Returns the p-value of the information matrix test along one direction, by Bonferroni's bound over its elements.
     *
     * @param later the scores after a small step along that direction
     * @param material the share of the variance below which a gap does not count
     */
    double ofVariance(double[][] later, double[] direction, double step, double material) {
        double[] along = Matrices.times(Matrices.transpose(scores), direction);
        double largest = 0;
        for (int k = 0; k < scores.length; k++) {
            double[] gaps = new double[along.length];
            double[] own = scores[k];
            double[] moved = later[k];
            Arrays.setAll(gaps, i -> own[i] * along[i] + (moved[i] - own[i]) / step);
            double total = Arrays.stream(gaps).sum();
            // Only what exceeds the material gap counts, since these terms are too skewed for a sharp test.
            double excess = Math.abs(total) - material * Math.max(dataSets, Matrices.dot(own, own));
            largest = excess > 0 ? Math.max(largest, excess / Matrices.norm(gaps)) : largest;
        }
        return Math.min(
                1, scores.length * ChiSquared.test("", largest * largest, 1).pValue());
    }

    private double[] total() {
        return Arrays.stream(scores)
                .mapToDouble(axis -> Arrays.stream(axis).sum())
                .toArray();
    }

    /** The scores' own spread misses events that are too rare to have occurred, so the curvature's is a floor. */
    private double[][] variance() {
        double[] total = total();
        double[][] centred =
                Matrices.plusOuter(Matrices.timesTransposed(scores, scores), -1.0 / scores[0].length, total);
        return Eigenvalues.mapped(centred, spread -> Math.max(dataSets, spread));
    }
}
