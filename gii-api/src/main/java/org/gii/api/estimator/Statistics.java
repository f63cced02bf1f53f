package org.gii.api.estimator;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.gii.api.column.ColumnMath;
import org.jspecify.annotations.Nullable;

/**
 * Expressions that the engine evaluates on blocks of units, on all cores, in memory that does not grow with the number
 * of simulations. Sums use the sampling weights. The engine implements this interface.
 */
public interface Statistics {
    /** Returns the sums in the observed data. */
    double[] observed();

    /** Returns the sums in simulated data, averaged over the simulations. */
    Sums pooled(Simulation simulation);

    /**
     * Returns the unsmoothed sums at each of several parameter values, averaged over the same simulations. This costs
     * much less than asking for them one by one.
     */
    default double[][] pooled(List<double[]> points, Draws draws) {
        return points.stream()
                .map(point -> pooled(new Simulation(point, draws)).values())
                .toArray(double[][]::new);
    }

    /** Returns the sums in each simulated data set. Ask for a bounded range of simulations at a time. */
    List<Sums> each(Simulation simulation);

    /**
     * Returns the covariance that the model implies for the sums given the covariates: the sum over units of their
     * weight times the covariance of their statistics across at least two simulations.
     */
    double[][] modelCovariance(double[] parameters, Draws draws);

    /** Applies a function to the per-unit values of each block, and hands the results over in the order of the units. */
    <R> void forEachBlock(Simulation simulation, BlockFunction<R> function, Consumer<R> inOrder);

    /**
     * Sums per-unit scores with their weights, and their outer products.
     *
     * @param clustered whether to sum the scores within clusters, if the data have any, before multiplying them
     * @param scores gives a block's scores, indexed by element and then by unit
     */
    Scatter scatter(Simulation simulation, boolean clustered, BlockFunction<double[][]> scores);

    /**
     * Work on one block, which may run on any thread or machine.
     *
     * @param <R> the type of the result, which is serializable
     */
    @FunctionalInterface
    interface BlockFunction<R> extends Serializable {
        /** Returns the block's result, which must not refer to the block's arrays. */
        R apply(Block block);
    }

    /** The values of the statistics for consecutive units, averaged over the simulations. Its arrays are read-only. */
    interface Block {
        /** Returns the number of the first unit. */
        int firstUnit();

        /** Returns the number of units; the arrays may be longer. */
        int size();

        /** Returns each unit's sampling weight. */
        double[] weights();

        /** Returns each unit's value of a statistic. */
        double[] values(int statistic);

        /** Returns each unit's derivative of a statistic, or null if the statistic does not depend on the parameter. */
        double @Nullable [] derivatives(int statistic, int parameter);

        /** Returns the arithmetic to use on the arrays. */
        ColumnMath math();
    }
}
