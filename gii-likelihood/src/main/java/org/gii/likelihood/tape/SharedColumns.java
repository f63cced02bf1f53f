package org.gii.likelihood.tape;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Set;
import java.util.stream.IntStream;
import org.gii.api.expr.Operator;

/** Lets the values that no derivative needs take turns in a few columns, which stay in cache. */
final class SharedColumns {
    private static final int FOREVER = Integer.MAX_VALUE;

    /** The derivatives of these do not need their own value, and they may write over an operand. */
    private static final Set<Enum<?>> PASSING =
            Set.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.SELECT, Fused.MULTIPLY_ADD);

    private SharedColumns() {}

    /** Returns, for each value, the first value that has its column. */
    static int[] owners(Tape.Step[] varying, int result, int size) {
        int[] lastUse = new int[size];
        Arrays.fill(lastUse, FOREVER);
        for (int s = 0; s < varying.length; s++) {
            Tape.Step step = varying[s];
            for (int operand = 0; operand < 3; operand++) {
                int value = step.operand(operand);
                lastUse[value] = Math.max(lastUse[value], isAdded(step, operand) ? s : FOREVER);
            }
            lastUse[step.out()] = PASSING.contains(step.function()) && step.out() != result ? s : FOREVER;
        }
        int[] owners = IntStream.range(0, size).toArray();
        Deque<Integer> free = new ArrayDeque<>();
        for (int s = 0; s < varying.length; s++) {
            Tape.Step step = varying[s];
            for (int operand = 0; operand < 3; operand++) {
                if (lastUse[step.operand(operand)] == s) {
                    lastUse[step.operand(operand)] = FOREVER;
                    free.push(owners[step.operand(operand)]);
                }
            }
            if (lastUse[step.out()] != FOREVER && !free.isEmpty()) {
                owners[step.out()] = free.pop();
            }
        }
        return owners;
    }

    /** Tells whether an operand only passes into the value, so that no derivative of the step depends on it. */
    private static boolean isAdded(Tape.Step step, int operand) {
        Enum<?> function = step.function();
        return function == Operator.ADD
                || function == Operator.SUBTRACT
                || (function == Operator.SELECT && operand > 0)
                || (function == Fused.MULTIPLY_ADD && operand == 2);
    }
}
