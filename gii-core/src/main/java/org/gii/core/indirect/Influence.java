package org.gii.core.indirect;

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
import org.gii.compute.numeric.SparseRows;

/**
 * Each unit's contribution P t − Q t̄ to the difference between observed and simulated data, where t are its observed
 * statistics and t̄ their mean over unsmoothed simulations. Their outer products estimate the paper's V.
 */
final class Influence {
    private final Statistics paired;
    private final int count;
    private final BitSet exogenous = new BitSet();

    Influence(Estimation estimation, FittedAuxiliary auxiliary) {
        List<Expr> simulated = auxiliary.expressions;
        count = simulated.size();
        IntStream.range(0, count).filter(s -> simulated.get(s).isExogenous()).forEach(exogenous::set);
        paired = estimation.compile(Stream.concat(simulated.stream().map(estimation::observed), simulated.stream())
                .toList());
    }

    Scatter at(double[] parameters, Draws draws, double[][] ofObserved, double[][] ofSimulated) {
        double[][] dense = new double[ofObserved.length][2 * count];
        for (int row = 0; row < dense.length; row++) {
            for (int s = 0; s < count; s++) {
                // A statistic of the covariates alone is the same on both sides.
                dense[row][s] = ofObserved[row][s];
                dense[row][exogenous.get(s) ? s : count + s] -= ofSimulated[row][s];
            }
        }
        SparseRows map = SparseRows.of(dense, column -> true);
        return paired.scatter(new Simulation(parameters, draws), true, block -> map.times(block, 0));
    }
}
