package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.SparseRows;
import org.jspecify.annotations.Nullable;

/** The parameters of an auxiliary model as statistics, to first order in its sums, evaluated by the engine. */
final class SimulatedComparison implements Comparison {
    private final Estimation estimation;
    private final Disturbances disturbances;
    private final SampleShape shape;
    private final List<Statistic> statistics;
    private final List<Expr> sums;
    private final SparseRows map;
    private final Statistics compiled;
    private final double[] observedSums;
    private @Nullable Statistics paired;

    /** An auxiliary parameter, with its estimate on the observed data. */
    record Statistic(String name, double observed) {}

    private SimulatedComparison(
            Estimation estimation,
            Disturbances disturbances,
            SampleShape shape,
            List<Statistic> statistics,
            List<Expr> sums,
            SparseRows map,
            Statistics compiled,
            double[] observedSums) {
        this.estimation = estimation;
        this.disturbances = disturbances;
        this.shape = shape;
        this.statistics = statistics;
        this.sums = sums;
        this.map = map;
        this.compiled = compiled;
        this.observedSums = observedSums;
    }

    static SimulatedComparison of(
            Estimation estimation, Disturbances disturbances, AuxiliaryModel model, SampleShape shape) {
        List<Expr> sums = model.statistics();
        Statistics compiled = estimation.compile(sums, shape.units() * shape.copies());
        double[] observed = compiled.observed();
        AuxiliaryModel.Fit fit = (Matrices.isFinite(observed)
                        ? model.fit(Matrices.scaled(1.0 / shape.copies(), observed))
                        : Optional.<AuxiliaryModel.Fit>empty())
                .orElseThrow(() -> InputException.at(
                        "auxiliary", "the auxiliary model cannot be fitted to the observed data; try a simpler one"));
        double[] estimate = fit.parameters();
        List<String> names = model.parameterNames();
        // Sums of the covariates alone are the same on both sides.
        SparseRows map = SparseRows.of(
                Matrices.of(fit::derivative, sums.size()), s -> !sums.get(s).isExogenous());
        return new SimulatedComparison(
                estimation,
                disturbances,
                shape,
                IntStream.range(0, estimate.length)
                        .mapToObj(a -> new Statistic(names.get(a), estimate[a]))
                        .toList(),
                sums,
                map,
                compiled,
                observed);
    }

    /** Returns the comparison of some of the statistics, which no longer pays for the others. */
    SimulatedComparison restrictedTo(int[] rows) {
        int[] used = map.rows(rows).usedColumns();
        List<Expr> own = Arrays.stream(used).mapToObj(sums::get).toList();
        return new SimulatedComparison(
                estimation,
                disturbances,
                shape,
                Arrays.stream(rows).mapToObj(statistics::get).toList(),
                own,
                map.rows(rows).columns(used),
                estimation.compile(own, shape.units() * shape.copies()),
                Matrices.select(observedSums, used));
    }

    List<Statistic> statistics() {
        return statistics;
    }

    @Override
    public int size() {
        return statistics.size();
    }

    @Override
    public SampleShape shape() {
        return shape;
    }

    @Override
    public double[][] gaps(List<double[]> points, Draws draws) {
        return whereSolvable(
                points,
                some -> Arrays.stream(compiled.pooled(some, draws))
                        .map(simulated -> Matrices.scaled(
                                1.0 / shape.copies(), map.times(Matrices.minus(simulated, observedSums))))
                        .toArray(double[][]::new));
    }

    @Override
    public double[][] covariance(double[] point, Draws draws) {
        double[][] ofSums = compiled.modelCovariance(point, draws);
        if (!Matrices.isFinite(ofSums)) {
            throw Differences.notANumber(point);
        }
        return Matrices.scaled(shape.designEffect() / shape.copies(), map.sandwich(ofSums));
    }

    @Override
    public double[] disturbances(double[] point, List<double[]> others) {
        return disturbances.from(point, others);
    }

    /** Returns the sum of each unit's or cluster's own gap, and their outer products: the covariance as the data show it. */
    Scatter scatter(double[] point, Draws draws, boolean clustered) {
        if (paired == null) {
            paired = estimation.compile(
                    Stream.concat(sums.stream().map(estimation::observed), sums.stream())
                            .toList(),
                    shape.units());
        }
        SparseRows rows = map;
        int offset = sums.size();
        return paired.scatter(new Simulation(point, draws), clustered, block -> {
            double[][] gaps = rows.times(block, offset);
            double[][] observed = rows.times(block, 0);
            for (int a = 0; a < gaps.length; a++) {
                block.math().subtract(gaps[a], observed[a], gaps[a], block.size());
            }
            return gaps;
        });
    }

    /**
     * Returns a rough variance of each statistic that needs no model and no second unit: the sum of the squares of its
     * terms in the observed data.
     */
    double[] termVariances() {
        List<Expr> squares = sums.stream()
                .map(sum -> Expr.sum((sum.node() == Operator.SUM ? sum.operands() : List.of(sum))
                        .stream().map(SimulatedComparison::square).toList()))
                .toList();
        return map.squared().times(estimation.compile(squares, shape.units()).observed());
    }

    /** Returns each statistic's excess kurtosis under the model, which is about 3/m if it rests on m units. */
    double[] kurtoses(double[] point, Draws draws) {
        SparseRows rows = map;
        List<double[][]> blocks = new ArrayList<>();
        for (int m = 0; m < draws.count(); m++) {
            Simulation one = new Simulation(point, new Draws(draws.first() + m, 1));
            compiled.forEachBlock(one, block -> PowerSums.of(rows.times(block, 0), block), part -> {
                blocks.add(blocks.isEmpty() ? part : Matrices.addTo(blocks.remove(0), 1, part));
            });
        }
        return Arrays.stream(blocks.get(0))
                .mapToDouble(powers -> PowerSums.excessKurtosis(powers) / shape.units())
                .toArray();
    }

    private static Expr square(Expr term) {
        Expr whole = Expr.of(Operator.HOLD, term);
        return whole.times(whole);
    }
}
