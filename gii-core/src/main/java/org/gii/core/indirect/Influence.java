package org.gii.core.indirect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;

/**
 * Each unit's contribution P t − Q t̄ to the difference between observed and simulated data, where t are its observed
 * statistics and t̄ their mean over unsmoothed simulations. Their outer products estimate the paper's V.
 */
final class Influence {
    private final Statistics paired;
    private final int[] used;
    private final BitSet exogenous = new BitSet();

    /**
     * Compiles the statistics.
     *
     * @param sameMaps whether P will equal Q, in which case statistics of the covariates alone cancel
     */
    Influence(Estimation estimation, Lens lens, boolean sameMaps) {
        used = IntStream.range(0, lens.expressions.size())
                .filter(s -> !sameMaps || !lens.expressions.get(s).isExogenous())
                .toArray();
        List<Expr> simulated =
                Arrays.stream(used).mapToObj(lens.expressions::get).toList();
        IntStream.range(0, used.length)
                .filter(s -> simulated.get(s).isExogenous())
                .forEach(exogenous::set);
        paired = estimation.compile(Stream.concat(simulated.stream().map(estimation::observed), simulated.stream())
                .toList());
    }

    Scatter at(double[] parameters, Draws draws, double[][] ofObserved, double[][] ofSimulated) {
        int[][] columns = new int[ofObserved.length][];
        double[][] weights = new double[ofObserved.length][];
        for (int row = 0; row < columns.length; row++) {
            double[] all = new double[2 * used.length];
            for (int s = 0; s < used.length; s++) {
                // A statistic of the covariates alone is the same on both sides.
                all[s] = ofObserved[row][used[s]];
                all[exogenous.get(s) ? s : used.length + s] -= ofSimulated[row][used[s]];
            }
            columns[row] =
                    IntStream.range(0, all.length).filter(s -> all[s] != 0).toArray();
            weights[row] = Arrays.stream(columns[row]).mapToDouble(s -> all[s]).toArray();
        }
        return paired.scatter(new Simulation(parameters, draws), true, block -> combine(block, columns, weights));
    }

    private static double[][] combine(Statistics.Block block, int[][] columns, double[][] weights) {
        double[][] combined = new double[columns.length][block.size()];
        for (int row = 0; row < columns.length; row++) {
            for (int i = 0; i < columns[row].length; i++) {
                block.math()
                        .scaleAdd(
                                weights[row][i],
                                block.values(columns[row][i]),
                                combined[row],
                                combined[row],
                                block.size());
            }
        }
        return combined;
    }
}
