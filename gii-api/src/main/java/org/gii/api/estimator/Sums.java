package org.gii.api.estimator;

import java.util.Arrays;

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
        Arrays.setAll(added, j -> add(derivatives[j], weight, other.derivatives[j]));
        return new Sums(add(values, weight, other.values), added);
    }

    private static double[] add(double[] a, double weight, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + weight * b[i];
        }
        return sum;
    }
}
