package org.gii.compute.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gii.api.expr.Node;
import org.gii.api.expr.Routine;

/**
 * Column code under construction, in which every value has a number and is computed once: asking for the same step
 * twice gives the same number. A value's operands have lower numbers than it has.
 */
public final class Code {
    /** The number of the constant 0. */
    public static final int ZERO = 0;

    /** The number of the constant 1. */
    public static final int ONE = 1;

    /** When a value can be computed. */
    enum Phase {
        /** Once for a block. */
        FIXED,
        /** In each simulation. */
        RANDOM,
        /** After the simulations. */
        AVERAGED
    }

    /** A step, whose operands are {@code a}, {@code b} and {@code c} as far as its arity goes. */
    record Step(Op op, int a, int b, int c) {
        int operand(int index) {
            return index == 0 ? a : index == 1 ? b : c;
        }
    }

    /** A routine with the numbers of its operands. */
    record Call(Routine routine, List<Integer> operands) {}

    final List<Step> steps = new ArrayList<>();
    final List<Phase> phases = new ArrayList<>();
    final Map<Double, Integer> constants = new LinkedHashMap<>();
    final Map<Node.Data, Integer> data = new LinkedHashMap<>();
    final Map<Call, Integer> calls = new LinkedHashMap<>();
    private final StepIndex numbers = new StepIndex(steps);

    private final UnaryOperator<Node.Data> missingAlike;

    /** Starts code that holds only 0 and 1. */
    public Code() {
        this(UnaryOperator.identity());
    }

    /** Does the same for some data, in which a function gives for each cell one that is missing for the same units. */
    public Code(UnaryOperator<Node.Data> missingAlike) {
        this.missingAlike = missingAlike;
        constant(0);
        constant(1);
    }

    /** Returns the number of each unit's sampling weight. */
    public int weight() {
        return step(Op.WEIGHT, 0, 0, 0);
    }

    /** Returns the number of a + b. */
    public int add(int a, int b) {
        return a == ZERO ? b : b == ZERO ? a : step(Op.ADD, Math.min(a, b), Math.max(a, b), 0);
    }

    /** Returns the number of a b. */
    public int multiply(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return ZERO;
        } else if (a == b && steps.get(a).op() == Op.PRESENT) {
            return a;
        }
        return a == ONE ? b : b == ONE ? a : step(Op.MULTIPLY, Math.min(a, b), Math.max(a, b), 0);
    }

    /** Returns the number of each individual's mean of a value over the simulations. */
    public int mean(int value) {
        return phases.get(value) == Phase.RANDOM ? step(Op.MEAN, value, 0, 0) : value;
    }

    /** Adds to a list the numbers of sums over individuals that together make the sum of a b. */
    public void dots(int a, int b, List<Integer> terms) {
        if (a == ZERO || b == ZERO) {
            return;
        }
        Step other = steps.get(a == ONE ? b : a);
        boolean plainSum = a == ONE || b == ONE;
        if (plainSum && other.op() == Op.MULTIPLY) {
            terms.add(step(Op.DOT, other.a(), other.b(), 0));
        } else if (plainSum && other.op() == Op.ADD && isProduct(other.a()) && isProduct(other.b())) {
            // The derivative of a product: two sums cost less than writing out its column.
            dots(ONE, other.a(), terms);
            dots(ONE, other.b(), terms);
        } else {
            terms.add(step(Op.DOT, Math.min(a, b), Math.max(a, b), 0));
        }
    }

    int constant(double value) {
        return step(Op.CONSTANT, indexIn(constants, value + 0.0), 0, 0);
    }

    int data(Node.Data cell) {
        return step(Op.DATA, indexIn(data, cell), 0, 0);
    }

    int present(Node.Data cell) {
        return apply(Op.PRESENT, data(missingAlike.apply(cell)));
    }

    int output(Routine routine, List<Integer> operands, int index) {
        int call = step(Op.CALL, indexIn(calls, new Call(routine, operands)), 0, 0);
        return step(Op.OUTPUT, call, index, 0);
    }

    /** Returns the number of an output of a routine that draws nothing, and so runs no more often than its operands. */
    public int solved(Routine routine, List<Integer> operands, int index) {
        int known = steps.size();
        int call = step(Op.CALL, indexIn(calls, new Call(routine, operands)), 0, 0);
        if (call == known) {
            phases.set(
                    call,
                    operands.stream()
                            .map(phases::get)
                            .max(Comparator.naturalOrder())
                            .orElse(Phase.FIXED));
        }
        return step(Op.OUTPUT, call, index, 0);
    }

    int subtract(int a, int b) {
        return b == ZERO ? a : step(Op.SUBTRACT, a, b, 0);
    }

    int divide(int a, int b) {
        return b == ONE ? a : step(Op.DIVIDE, a, b, 0);
    }

    int where(int condition, int a, int b) {
        return a == b ? a : step(Op.WHERE, condition, a, b);
    }

    int count(int mean, int dispersion, int probability) {
        return step(Op.COUNT, mean, dispersion, probability);
    }

    int apply(Op op, int a) {
        return step(op, a, 0, 0);
    }

    int apply(Op op, int a, int b) {
        return step(op, a, b, 0);
    }

    private boolean isProduct(int value) {
        return steps.get(value).op() == Op.MULTIPLY;
    }

    private int step(Op op, int a, int b, int c) {
        int known = numbers.find(op, a, b, c);
        if (known >= 0) {
            return known;
        }
        Step step = new Step(op, a, b, c);
        Phase phase = op == Op.SHOCK || op == Op.CALL ? Phase.RANDOM : op == Op.MEAN ? Phase.AVERAGED : Phase.FIXED;
        for (int i = 0; i < op.arity; i++) {
            Phase operand = phases.get(step.operand(i));
            phase = operand.compareTo(phase) > 0 ? operand : phase;
        }
        steps.add(step);
        phases.add(phase);
        numbers.noteLast();
        return steps.size() - 1;
    }

    private static <K> int indexIn(Map<K, Integer> table, K key) {
        return table.computeIfAbsent(key, unseen -> table.size());
    }
}
