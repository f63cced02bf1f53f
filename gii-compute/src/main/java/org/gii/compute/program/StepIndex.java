package org.gii.compute.program;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gii.api.expr.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * Finds a step's number by what it does. A long panel has millions of steps, and most read recent values, so a step is
 * filed near its latest operand, where the table is still in cache.
 */
final class StepIndex implements Serializable {
    private static final long serialVersionUID = 1;

    /** The steps of one latest operand spread over 2 to this power of places. */
    private static final int SPREAD_BITS = 13;

    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final List<Code.Step> steps;

    /** One more than the number of the last step in each place, and of the step before each in its place. */
    private int[] last = new int[1 << 10];

    private int[] before = new int[last.length];

    StepIndex(List<Code.Step> steps) {
        this.steps = steps;
    }

    /** Returns a step's number, or −1 if it is new. */
    int find(Op op, @Nullable Primitive function, int a, int b, int c) {
        int number = last[place(op, a, b, c)] - 1;
        while (number >= 0) {
            Code.Step step = steps.get(number);
            if (step.a() == a
                    && step.b() == b
                    && step.c() == c
                    && step.op() == op
                    && Objects.equals(step.function(), function)) {
                break;
            }
            number = before[number] - 1;
        }
        return number;
    }

    /** Files the step that was added last. */
    void noteLast() {
        int first = steps.size() - 1;
        if (first == last.length) {
            last = new int[2 * first];
            before = Arrays.copyOf(before, last.length);
            first = 0;
        }
        for (int number = first; number < steps.size(); number++) {
            Code.Step step = steps.get(number);
            int place = place(step.op(), step.a(), step.b(), step.c());
            before[number] = last[place];
            last[place] = number + 1;
        }
    }

    private int place(Op op, int a, int b, int c) {
        int mixed = (((a * GOLDEN_RATIO + b) * GOLDEN_RATIO + c) * GOLDEN_RATIO
                        + op.name().hashCode())
                * GOLDEN_RATIO;
        return (Math.max(a, Math.max(b, c)) + (mixed >>> (Integer.SIZE - SPREAD_BITS))) & (last.length - 1);
    }
}
