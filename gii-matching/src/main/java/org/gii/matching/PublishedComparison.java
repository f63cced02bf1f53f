package org.gii.matching;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gii.api.estimator.Draws;
import org.gii.api.numeric.Matrices;

/**
 * Simulated statistics beside published ones.
 *
 * @param shape the size of a sample whose precision the search takes as its yardstick
 * @param rule makes the covariance for such a sample from the model's for one unit
 */
record PublishedComparison(
        SimulatedMoments model,
        double[] published,
        Disturbances disturbances,
        SampleShape shape,
        UnaryOperator<double[][]> rule)
        implements Comparison {
    /** Returns this comparison on some other number of simulated units, which count as so many samples. */
    PublishedComparison on(int units) {
        return new PublishedComparison(
                model,
                published,
                disturbances,
                new SampleShape(shape.units(), shape.periods(), Math.max(1, units / shape.units()), 1),
                rule);
    }

    /** Returns the number of units in one simulation. */
    int units() {
        return shape.units() * shape.copies();
    }

    @Override
    public int size() {
        return published.length;
    }

    @Override
    public double[][] gaps(List<double[]> points, Draws draws) {
        return whereSolvable(
                points,
                some -> Arrays.stream(model.values(some, units(), draws))
                        .map(values -> Matrices.minus(values, published))
                        .toArray(double[][]::new));
    }

    @Override
    public double[][] covariance(double[] point, Draws draws) {
        double[][] covariance = rule.apply(model.guarded(spread(point, draws), shape.units()));
        if (!Matrices.isFinite(covariance)) {
            throw Differences.notANumber(point);
        }
        return covariance;
    }

    /** Measures the spread on as many units as some simulations hold, which then differ in their covariates too. */
    SimulatedMoments.Spread spread(double[] point, Draws draws) {
        return model.spread(point, units() * draws.count(), draws.first());
    }

    @Override
    public double[] disturbances(double[] point, List<double[]> others) {
        return disturbances.from(point, others);
    }
}
