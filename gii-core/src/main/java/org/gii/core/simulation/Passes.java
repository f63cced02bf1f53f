package org.gii.core.simulation;

import java.util.Arrays;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Draws;
import org.gii.compute.program.Program;

/** The tasks that reduce one shard and a range of simulations to sums. */
final class Passes {
    private Passes() {}

    /** Returns the program's sums, averaged over the simulations. */
    static double[] pooled(Run run, Shard shard, Draws draws) {
        double[] slots = new double[run.program.slotCount()];
        run.forEachBlock(shard, (machine, block) -> run.complete(machine, block, draws, slots));
        return slots;
    }

    /** Returns the program's sums in each simulation. */
    static double[][] each(Run run, Shard shard, Draws draws) {
        double[][] slots = new double[draws.count()][run.program.slotCount()];
        run.forEachBlock(shard, (machine, block) -> {
            for (int m = 0; m < slots.length; m++) {
                machine.simulate(block, draws.first() + m, slots[m]);
            }
        });
        return slots;
    }

    /** Returns the lower triangle of the weighted sums of products of results, about each unit's own means. */
    static double[][] within(Run run, Shard shard, Draws draws, int[] results) {
        ColumnMath math = run.math();
        double[][] products = new double[results.length][results.length];
        double[][] columns = new double[results.length][];
        double[][] totals = new double[results.length][Program.BLOCK];
        double[] weights = new double[Program.BLOCK];
        double[] scratch = new double[Program.BLOCK];
        run.forEachBlock(shard, (machine, block) -> {
            int n = block.size();
            block.readWeights(weights);
            Arrays.setAll(columns, a -> machine.result(results[a]));
            Arrays.stream(totals).forEach(total -> Arrays.fill(total, 0));
            for (int m = 0; m < draws.count(); m++) {
                machine.simulate(block, draws.first() + m, scratch);
                for (int a = 0; a < columns.length; a++) {
                    math.add(totals[a], columns[a], totals[a], n);
                }
                addProducts(math, 1, columns, weights, n, scratch, products);
            }
            addProducts(math, -1.0 / draws.count(), totals, weights, n, scratch, products);
        });
        return products;
    }

    /** Adds {@code factor} times the weighted products of some columns to a lower triangle. */
    static void addProducts(
            ColumnMath math,
            double factor,
            double[][] columns,
            double[] weights,
            int n,
            double[] scratch,
            double[][] products) {
        double[] row = new double[columns.length];
        for (int a = 0; a < columns.length; a++) {
            math.multiply(columns[a], weights, scratch, n);
            math.dots(scratch, columns, a + 1, row, n);
            math.scaleAdd(factor, row, products[a], products[a], a + 1);
        }
    }
}
