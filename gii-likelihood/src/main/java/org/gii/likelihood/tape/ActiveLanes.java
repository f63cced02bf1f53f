package org.gii.likelihood.tape;

import java.util.Arrays;

/** The lanes in which a condition holds, packed side by side for a function that costs more than moving them. */
final class ActiveLanes {
    /** Packing pays if no more than this share of the lanes is active. */
    private static final double MOST_SHARE = 0.75;

    private final int[] lanes;
    private int count;
    private int all;

    ActiveLanes(int capacity) {
        this.lanes = new int[capacity];
    }

    void find(double[] condition, int n) {
        all = n;
        count = 0;
        for (int lane = 0; lane < n; lane++) {
            lanes[count] = lane;
            count += condition[lane] == 0 ? 0 : 1;
        }
    }

    boolean areFew() {
        return count <= MOST_SHARE * all;
    }

    int count() {
        return count;
    }

    double[] pack(double[] column, double[] packed) {
        for (int i = 0; i < count; i++) {
            packed[i] = column[lanes[i]];
        }
        return packed;
    }

    /** Puts packed values back in their lanes, and 0 in the others. */
    double[] unpack(double[] packed, double[] column) {
        Arrays.fill(column, 0, all, 0);
        for (int i = 0; i < count; i++) {
            column[lanes[i]] = packed[i];
        }
        return column;
    }
}
