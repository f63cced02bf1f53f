package org.gii.core.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Node;
import org.gii.compute.program.Program;
import org.jspecify.annotations.Nullable;

/** Consecutive blocks of units: the part of the data that one task reads, and that a cluster's worker keeps. */
final class Shard implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int ENOUGH_SHARDS = 64;
    private static final int MOST_BLOCKS = 16;

    /** The number, in the whole sample, of the first unit. */
    final int firstUnit;

    final double[] weights;

    /** The cluster of each unit, or null if each is its own. */
    final int @Nullable [] clusters;

    private final Panel panel;
    private final int offset;

    private Shard(Panel panel, int offset, int firstUnit, double[] weights, int @Nullable [] clusters) {
        this.panel = panel;
        this.offset = offset;
        this.firstUnit = firstUnit;
        this.weights = weights;
        this.clusters = clusters;
    }

    /** Cuts a panel in a way that depends on its size alone, so that sums do not depend on the workers. */
    static List<Shard> of(Panel panel) {
        int size = Program.BLOCK * Math.max(1, Math.min(MOST_BLOCKS, panel.units() / Program.BLOCK / ENOUGH_SHARDS));
        List<Shard> shards = new ArrayList<>();
        for (int first = 0; first < panel.units(); first += size) {
            int[] units = IntStream.range(first, Math.min(panel.units(), first + size))
                    .toArray();
            double[] weights = Arrays.stream(units).mapToDouble(panel::weight).toArray();
            int[] clusters = panel.clusters() == 0
                    ? null
                    : Arrays.stream(units).map(panel::cluster).toArray();
            shards.add(new Shard(panel, first, first, weights, clusters));
        }
        return shards;
    }

    /** Sends this shard's own units, and not the whole panel. */
    private Object writeReplace() {
        return panel.units() == size()
                ? this
                : new Shard(
                        panel.select(IntStream.range(offset, offset + size()).toArray()),
                        0,
                        firstUnit,
                        weights,
                        clusters);
    }

    int size() {
        return weights.length;
    }

    void read(Node.Data cell, int from, int count, double[] out) {
        Variable variable = panel.variable(cell.variable());
        for (int i = 0; i < count; i++) {
            out[i] = variable.value(offset + from + i, cell.period());
        }
    }
}
