package org.gii.compute.program;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Primitive;
import org.gii.api.expr.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Column code under construction, in which every value has a number and is computed once: asking for the same step
 * twice gives the same number. A value's operands have lower numbers than it has.
 */
public final class Code implements Serializable {
    /** The number of the constant 0. */
    public static final int ZERO = 0;

    /** The number of the constant 1. */
    public static final int ONE = 1;

    /** Stands for the condition of a step that is needed for everyone. */
    static final int UNGUARDED = -1;

    private static final long serialVersionUID = 1;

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
    record Step(Op op, @Nullable Primitive function, int a, int b, int c) implements Serializable {
        int guard() {
            return op == Op.GUARDED ? c : UNGUARDED;
        }

        int operand(int index) {
            return index == 0 ? a : index == 1 ? b : c;
        }
    }

    /** A routine with the numbers of its operands. */
    record Call(Routine routine, List<Integer> operands) implements Serializable {}

    final List<Step> steps = new ArrayList<>();
    final List<Phase> phases = new ArrayList<>();
    final Map<Double, Integer> constants = new LinkedHashMap<>();
    final Map<Node.Data, Integer> data = new LinkedHashMap<>();
    final Map<Call, Integer> calls = new LinkedHashMap<>();
    private final StepIndex numbers = new StepIndex(steps);

    private final transient @Nullable UnaryOperator<Node.Data> missingAlike;
    private final boolean reversible;

    /** Starts code that holds only 0 and 1. */
    public Code() {
        this(null, false);
    }

    /** Does the same for some data, in which a function gives for each cell one that is missing for the same units. */
    public Code(UnaryOperator<Node.Data> missingAlike) {
        this(missingAlike, false);
    }

    private Code(@Nullable UnaryOperator<Node.Data> missingAlike, boolean reversible) {
        this.missingAlike = missingAlike;
        this.reversible = reversible;
        constant(0);
        constant(1);
    }

    /** Starts code for {@link Reverse}, in which a value that is held remains a step, so that no derivative passes it. */
    public static Code reversible() {
        return new Code(null, true);
    }

    /** Returns the number of a shock. */
    public int shock(int index) {
        return step(Op.SHOCK, index, 0, 0);
    }

    /** Returns the number of the weight that {@link Inputs#weigh} gives to a value in each simulation. */
    public int seed(int value) {
        return step(Op.SEED, value, 0, 0);
    }

    /** Returns the number of each unit's sampling weight. */
    public int weight() {
        return step(Op.WEIGHT, 0, 0, 0);
    }

    /** Returns the number of a + b. */
    public int add(int a, int b) {
        return a == ZERO ? b : b == ZERO ? a : step(Op.ADD, Operator.ADD, Math.min(a, b), Math.max(a, b), 0);
    }

    /** Returns the number of a b. */
    public int multiply(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return ZERO;
        } else if (a == b && steps.get(a).function() == Operator.PRESENT) {
            return a;
        }
        return a == ONE ? b : b == ONE ? a : step(Op.MULTIPLY, Operator.MULTIPLY, Math.min(a, b), Math.max(a, b), 0);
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

    /** Returns the number of a cell of the data. */
    public int data(Node.Data cell) {
        return step(Op.DATA, indexIn(data, cell), 0, 0);
    }

    int present(Node.Data cell) {
        return apply(Operator.PRESENT, data(missingAlike == null ? cell : missingAlike.apply(cell)), 0);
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

    int scalar(int index) {
        return step(Op.SCALAR, index, 0, 0);
    }

    int subtract(int a, int b) {
        return b == ZERO ? a : step(Op.SUBTRACT, Operator.SUBTRACT, a, b, 0);
    }

    int where(int condition, int a, int b) {
        return a == b ? a : step(Op.TERNARY, Operator.SELECT, condition, a, b);
    }

    /** Returns the number of a function of one or two operands. */
    int apply(Primitive function, int a, int b) {
        return apply(function, a, b, 0, UNGUARDED);
    }

    /** Returns the number of any function, which is needed only where a guard is positive. */
    int apply(Primitive function, int a, int b, int c, int guard) {
        if (function == Operator.ADD || function == Operator.SUM) {
            return add(a, b);
        } else if (function == Operator.SUBTRACT) {
            return subtract(a, b);
        } else if (function == Operator.MULTIPLY) {
            return multiply(a, b);
        } else if (function == Operator.SELECT) {
            return where(a, b, c);
        } else if ((function == Operator.DIVIDE && b == ONE) || (function == Operator.HOLD && !reversible)) {
            return a;
        } else if (function.arity() == 3) {
            return step(Op.TERNARY, function, a, b, c);
        }
        int second = function.arity() == 1 ? 0 : b;
        return guard == UNGUARDED || function.isCheap()
                ? step(function.arity() == 1 ? Op.UNARY : Op.BINARY, function, a, second, 0)
                : step(Op.GUARDED, function, a, second, guard);
    }

    private boolean isProduct(int value) {
        return steps.get(value).op() == Op.MULTIPLY;
    }

    private int step(Op op, int a, int b, int c) {
        return step(op, null, a, b, c);
    }

    private int step(Op op, @Nullable Primitive function, int a, int b, int c) {
        int known = numbers.find(op, function, a, b, c);
        if (known >= 0) {
            return known;
        }
        Step step = new Step(op, function, a, b, c);
        Phase phase = op == Op.SHOCK || op == Op.SEED || op == Op.CALL
                ? Phase.RANDOM
                : op == Op.MEAN ? Phase.AVERAGED : Phase.FIXED;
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
