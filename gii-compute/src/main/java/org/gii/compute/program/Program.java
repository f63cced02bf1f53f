package org.gii.compute.program;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.gii.api.expr.Node;
import org.gii.api.expr.Routine;

/** Finished column code. It is immutable and holds no data, so it can be sent to wherever the data are. */
public final class Program implements Serializable {
    /** The number of individuals in a block. The draws are keyed by block, so changing it changes every result. */
    public static final int BLOCK = 256;

    private static final long serialVersionUID = 1;

    final Instruction[] before;
    final Instruction[] loop;
    final Instruction[] after;
    final int columnCount;
    final double[] constants;
    final List<Node.Data> data;
    final List<Call> calls;

    /** The column of each shock up to the last that is used, or -1 for one that is drawn and dropped. */
    final int[] shocks;

    /** The columns in which the means gather. */
    final int[] totals;

    private final int slotCount;
    private final int[] places;

    /** A routine with the columns of its operands and outputs. */
    record Call(Routine routine, int[] operands, int[] outputs) implements Serializable {}

    /**
     * Finishes some code.
     *
     * @param results the numbers of the values and sums that are wanted
     * @param perSimulation whether they are wanted after each simulation, or else once after all of them
     */
    public Program(Code code, List<Integer> results, boolean perSimulation) {
        Scheduler schedule = new Scheduler(code, results, perSimulation);
        Allocator allocator = new Allocator(code, schedule, results);
        before = allocator.allocate(schedule.before);
        loop = allocator.allocate(schedule.loop);
        after = allocator.allocate(schedule.after);
        columnCount = allocator.columnCount;
        constants = code.constants.keySet().stream().mapToDouble(value -> value).toArray();
        data = List.copyOf(code.data.keySet());
        calls = List.copyOf(allocator.calls);
        shocks = new int[allocator.shocks.isEmpty() ? 0 : allocator.shocks.lastKey() + 1];
        Arrays.setAll(shocks, index -> allocator.shocks.getOrDefault(index, -1));
        totals = Arrays.stream(before)
                .filter(step -> step.op() == Op.CLEAR)
                .mapToInt(Instruction::out)
                .toArray();
        slotCount = schedule.slotCount;
        places = results.stream()
                .mapToInt(value ->
                        code.steps.get(value).op() == Op.DOT ? schedule.slots[value] : allocator.columns[value])
                .toArray();
    }

    /** Returns the number of sums that a run adds to. */
    public int slotCount() {
        return slotCount;
    }

    /** Returns the slot of a result that is a sum, or else its column. */
    public int place(int result) {
        return places[result];
    }

    /** Tells whether anything is computed in each simulation. */
    public boolean isRandom() {
        return loop.length > 0;
    }

    /** Returns the bytes of working memory that each thread needs. */
    public long bytesPerThread() {
        return (long) columnCount * BLOCK * Double.BYTES;
    }
}
