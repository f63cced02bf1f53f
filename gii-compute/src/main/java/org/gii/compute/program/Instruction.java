package org.gii.compute.program;

import java.io.Serializable;
import org.gii.api.expr.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * A step with its places: numbers of values while it is scheduled, and of columns afterwards. A step that reads no
 * column has an index into a table as {@code a}, and a {@code DOT} has its slot among the sums as {@code out}.
 */
record Instruction(Op op, @Nullable Primitive function, int out, int a, int b, int c, int d) implements Serializable {
    Instruction(Op op, int out, int a, int b, int c, int d) {
        this(op, null, out, a, b, c, d);
    }

    /** Tells whether the output may have the column of an operand. */
    boolean worksInPlace() {
        return function == null || function.isCheap();
    }

    int operand(int index) {
        return switch (index) {
            case 0 -> a;
            case 1 -> b;
            case 2 -> c;
            default -> d;
        };
    }
}
