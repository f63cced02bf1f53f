package org.gii.matching;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.SparseRows;
import org.gii.matching.published.MomentFormula;

/** Published statistics as the model gives them, on some number of the units whose covariates stand for the population. */
final class SimulatedMoments {
    private final Estimation estimation;
    private final List<MomentFormula> formulas;
    private final List<Expr> sums;
    private final int[] offsets;
    private final Map<Integer, Statistics> compiled = new HashMap<>();

    SimulatedMoments(Estimation estimation, List<MomentFormula> formulas) {
        this.estimation = estimation;
        this.formulas = formulas;
        this.sums =
                formulas.stream().flatMap(formula -> formula.sums().stream()).toList();
        this.offsets = new int[formulas.size() + 1];
        for (int a = 0; a < formulas.size(); a++) {
            offsets[a + 1] = offsets[a] + formulas.get(a).sums().size();
        }
    }

    /**
     * How the statistics vary.
     *
     * @param perUnit n times their covariance in samples of n units, in which the covariates vary too
     * @param totals the sums for one unit
     */
    record Spread(double[][] perUnit, double[] totals) {}

    SimulatedMoments restrictedTo(int[] rows) {
        return new SimulatedMoments(
                estimation, Arrays.stream(rows).mapToObj(formulas::get).toList());
    }

    /** Returns the statistics at each of some points. */
    double[][] values(List<double[]> points, int units, Draws draws) {
        return Arrays.stream(on(units).pooled(points, draws))
                .map(totals -> IntStream.range(0, formulas.size())
                        .mapToDouble(a -> formulas.get(a).at(own(totals, a)).value())
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Measures the spread in one simulation. A statistic does not change with the scale of its sums, so its terms have mean 0. */
    Spread spread(double[] point, int units, int simulation) {
        Draws once = new Draws(simulation, 1);
        double[] totals = on(units).pooled(List.of(point), once)[0];
        SparseRows rows = gradients(totals);
        double[][] products = on(units)
                .scatter(new Simulation(point, once), false, block -> rows.times(block, 0))
                .products();
        return new Spread(Matrices.scaled(units, products), Matrices.scaled(1.0 / units, totals));
    }

    /** Returns the part of the spread that remains given the covariates, and that further simulations average away. */
    double[][] spreadGivenCovariates(double[] point, int units, Draws draws) {
        SparseRows rows = gradients(on(units).pooled(List.of(point), draws)[0]);
        return Matrices.scaled(units, rows.sandwich(on(units).modelCovariance(point, draws)));
    }

    /**
     * Returns the spread for samples of some size. A share that the model all but rules out is still allowed to be off by
     * one case, or it would get all the weight.
     */
    double[][] guarded(Spread spread, double size) {
        double[] totals = Matrices.scaled(size, spread.totals());
        return Matrices.plusDiagonal(
                spread.perUnit(), a -> size * StrictMath.pow(formulas.get(a).grain(own(totals, a)), 2));
    }

    private SparseRows gradients(double[] totals) {
        return new SparseRows(
                IntStream.range(0, formulas.size())
                        .mapToObj(
                                a -> IntStream.range(offsets[a], offsets[a + 1]).toArray())
                        .toArray(int[][]::new),
                IntStream.range(0, formulas.size())
                        .mapToObj(a -> formulas.get(a).at(own(totals, a)).gradient())
                        .toArray(double[][]::new));
    }

    private double[] own(double[] totals, int statistic) {
        return Arrays.copyOfRange(totals, offsets[statistic], offsets[statistic + 1]);
    }

    private Statistics on(int units) {
        return compiled.computeIfAbsent(units, unseen -> estimation.compile(sums, units));
    }
}
