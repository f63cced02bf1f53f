package org.gii.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;

/** Collects what a function gives for each unit, block by block. */
final class UnitRows {
    private UnitRows() {}

    /** Returns the function's rows for all units, indexed by row and then by unit. */
    static double[][] gather(
            Statistics columns, Simulation simulation, int units, Statistics.BlockFunction<double[][]> function) {
        List<double[]> rows = new ArrayList<>();
        columns.forEachBlock(simulation, block -> new BlockResult<>(block.firstUnit(), function.apply(block)), part -> {
            for (int r = 0; r < part.value().length; r++) {
                if (r == rows.size()) {
                    rows.add(new double[units]);
                }
                int size = Math.min(part.value()[r].length, units - part.firstUnit());
                System.arraycopy(part.value()[r], 0, rows.get(r), part.firstUnit(), size);
            }
        });
        return rows.toArray(double[][]::new);
    }
}
