package org.gii.dynamic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gii.compute.program.Program;

/** The combinations of states that can be reached in one period, numbered in the order of their codes. */
final class Layer {
    /** Fibonacci hashing, which spreads codes that differ by a stride. */
    private static final int GOLDEN = 0x9E3779B9;

    private final int[] codes;

    /** Pairs of a code plus 1 and its number, by open addressing. */
    private final int[] slots;

    private final int shift;

    Layer(BitSet reached) {
        codes = reached.stream().toArray();
        shift = Integer.numberOfLeadingZeros(2 * codes.length + 1);
        slots = new int[2 << (Integer.SIZE - shift)];
        for (int i = 0; i < codes.length; i++) {
            int slot = slotOf(codes[i]);
            slots[slot] = codes[i] + 1;
            slots[slot + 1] = i;
        }
    }

    int size() {
        return codes.length;
    }

    int blocks() {
        return (codes.length + Program.BLOCK - 1) / Program.BLOCK;
    }

    /** Returns a combination's number, or −1 if it cannot be reached. */
    int numberOf(int code) {
        int slot = slotOf(code);
        return slots[slot] == 0 ? -1 : slots[slot + 1];
    }

    /** Puts a block of combinations, and the period counted from 0, into lanes. */
    void load(List<StateAxis> axes, int period, int block, LaneInputs lanes) {
        int from = block * Program.BLOCK;
        lanes.size = Math.min(Program.BLOCK, codes.length - from);
        for (int d = 0; d < axes.size(); d++) {
            StateAxis axis = axes.get(d);
            for (int i = 0; i < lanes.size; i++) {
                lanes.places[d][i] = axis.valueAt(codes[from + i]);
            }
        }
        Arrays.fill(lanes.places[axes.size()], period + 1);
    }

    private int slotOf(int code) {
        int slot = 2 * ((code * GOLDEN) >>> shift);
        while (slots[slot] != 0 && slots[slot] != code + 1) {
            slot = (slot + 2) & (slots.length - 1);
        }
        return slot;
    }
}
