package org.gii.likelihood.integral;

import java.util.Arrays;
import java.util.List;
import org.gii.api.estimator.Statistics;
import org.gii.api.numeric.Matrices;

/**
 * Adds up the integrals of a unit's types. Each gives rows: the log probability of the type together with the outcomes,
 * and then derivatives of that. The sum's derivatives are their means under Bayes' rule.
 */
public record TypeSum(List<Statistics.BlockFunction<double[][]>> types)
        implements Statistics.BlockFunction<double[][]> {
    @Override
    public double[][] apply(Statistics.Block block) {
        double[][][] parts = types.stream().map(type -> type.apply(block)).toArray(double[][][]::new);
        if (parts.length == 1) {
            return parts[0];
        }
        int n = block.size();
        double[] top = parts[0][0].clone();
        for (double[][] part : parts) {
            block.math().max(top, part[0], top, n);
        }
        double[][] sum = Matrices.zeros(parts[0].length, n);
        double[] share = new double[n];
        for (double[][] part : parts) {
            Arrays.setAll(share, i -> part[0][i] == top[i] ? 0 : part[0][i] - top[i]);
            block.math().exp(share, share, n);
            block.math().add(sum[0], share, sum[0], n);
            for (int r = 1; r < sum.length; r++) {
                for (int i = 0; i < n; i++) {
                    // A type that a unit cannot be of has no derivatives.
                    sum[r][i] += share[i] == 0 ? 0 : share[i] * part[r][i];
                }
            }
        }
        for (int r = 1; r < sum.length; r++) {
            block.math().divide(sum[r], sum[0], sum[r], n);
        }
        block.math().log(sum[0], sum[0], n);
        block.math().add(sum[0], top, sum[0], n);
        return sum;
    }
}
