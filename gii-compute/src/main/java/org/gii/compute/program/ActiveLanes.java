package org.gii.compute.program;

import java.util.Arrays;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Primitive;

/** The lanes in which a condition holds, packed side by side for a function that costs more than moving them. */
final class ActiveLanes {
    /** Packing pays if no more than this share of the lanes is active. */
    private static final double MOST_SHARE = 0.7;

    private final int[] lanes;
    private int count;

    ActiveLanes(double[] condition, int n) {
        lanes = new int[n];
        for (int lane = 0; lane < n; lane++) {
            lanes[count] = lane;
            count += condition[lane] > 0 ? 1 : 0;
        }
    }

    /** Computes a function in the active lanes. The others get 0, or else its value too. */
    void evaluate(
            Primitive function,
            ColumnMath math,
            double[] a,
            double[] b,
            double[] out,
            double[] packedA,
            double[] packedB,
            double[] packedOut) {
        if (count > MOST_SHARE * lanes.length) {
            function.evaluate(math, a, b, b, out, lanes.length);
            return;
        }
        pack(a, packedA);
        if (function.arity() > 1) {
            pack(b, packedB);
        }
        function.evaluate(math, packedA, packedB, packedB, packedOut, count);
        Arrays.fill(out, 0, lanes.length, 0);
        for (int i = 0; i < count; i++) {
            out[lanes[i]] = packedOut[i];
        }
    }

    private void pack(double[] column, double[] packed) {
        for (int i = 0; i < count; i++) {
            packed[i] = column[lanes[i]];
        }
    }
}
