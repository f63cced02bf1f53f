package org.gii.core.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Statistics;
import org.gii.compute.program.Machine;
import org.gii.compute.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * A pass that hands each block's per-unit values to a function.
 *
 * @param results the program's result for each row and statistic, as in a {@link Plan}
 */
record UnitPass(Run run, Draws draws, int[][][] results) implements Serializable {
    <R> List<R> map(Shard shard, Statistics.BlockFunction<R> function) {
        List<R> mapped = new ArrayList<>();
        forEach(shard, block -> mapped.add(function.apply(block)));
        return mapped;
    }

    void forEach(Shard shard, Consumer<Statistics.Block> action) {
        double[] weights = new double[Program.BLOCK];
        run.forEachBlock(shard, (machine, block) -> {
            run.complete(machine, block, draws, new double[0]);
            block.readWeights(weights);
            action.accept(new View(machine, shard.firstUnit + block.from, block.size(), weights, results, run.math()));
        });
    }

    private record View(Machine machine, int firstUnit, int size, double[] weights, int[][][] results, ColumnMath math)
            implements Statistics.Block {
        @Override
        public double[] values(int statistic) {
            return machine.result(results[0][statistic][0]);
        }

        @Override
        public double @Nullable [] derivatives(int statistic, int parameter) {
            int[] result = results[parameter + 1][statistic];
            return result.length == 0 ? null : machine.result(result[0]);
        }
    }
}
