package org.gii.api.estimator;

import java.util.Arrays;
import org.gii.api.numeric.Matrices;

/**
 * Statistics summed over units. The arrays are not copied.
 *
 * @param values the sum of each statistic
 * @param derivatives their derivatives, indexed by parameter and then by statistic; empty if they were not wanted
 */
public record Sums(double[] values, double[][] derivatives) {
    /** Returns {@code weight} times these sums. */
    public Sums times(double weight) {
        return new Sums(new double[values.length], new double[derivatives.length][values.length]).plus(weight, this);
    }

    /** Returns these sums plus {@code weight} times others. */
    public Sums plus(double weight, Sums other) {
        double[][] added = new double[derivatives.length][];
        Arrays.setAll(added, j -> Matrices.plus(derivatives[j], weight, other.derivatives[j]));
        return new Sums(Matrices.plus(values, weight, other.values), added);
    }
}
