package org.gii.compute.program;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Primitive;

/**
 * Differentiates code in reverse mode, by adding the steps of the backward sweep to it (Griewank and Walther, 2008). That
 * costs a few evaluations however many derivatives are wanted.
 *
 * <p>What does not change between simulations is swept once, after them. So the derivative with respect to such a value
 * is the mean over the simulations of their weighted derivatives, and that with respect to a shock is one simulation's.
 */
public final class Reverse {
    private final Code code;
    private final boolean masking;

    /** The number of the result's derivative with respect to each value, as far as it has been summed. */
    private final int[] adjoints;

    /** The part of that which the simulations give, for a value that they share. */
    private final int[] fromSimulations;

    private final BitSet moves = new BitSet();

    private Reverse(Code code, int size, boolean masking) {
        this.code = code;
        this.masking = masking;
        this.adjoints = new int[size];
        this.fromSimulations = new int[size];
    }

    /**
     * Returns the numbers of the derivatives of a result, times a weight, with respect to some data and shocks.
     *
     * @param code {@linkplain Code#reversible reversible} code
     * @param masking whether a branch that is not taken may be undefined. The sweep is then slower, and changes no
     *     finite result.
     */
    public static List<Integer> derivatives(Code code, int result, int weight, List<Integer> leaves, boolean masking) {
        int last = leaves.stream().reduce(result, Math::max);
        Reverse sweep = new Reverse(code, last + 1, masking);
        leaves.forEach(sweep.moves::set);
        for (int value = 0; value <= result; value++) {
            for (int k = 0; k < sweep.operands(value) && !sweep.moves.get(value); k++) {
                sweep.moves.set(value, sweep.passesTo(value, k));
            }
        }
        sweep.add(result, weight);
        for (int value = last; value >= 0; value--) {
            sweep.passOn(value);
        }
        return leaves.stream().map(leaf -> sweep.adjoints[leaf]).toList();
    }

    private int operands(int value) {
        Primitive function = code.steps.get(value).function();
        return function == null ? 0 : function.arity();
    }

    private boolean passesTo(int value, int operand) {
        Code.Step step = code.steps.get(value);
        return moves.get(step.operand(operand)) && !Partials.isZero(Objects.requireNonNull(step.function()), operand);
    }

    private void passOn(int value) {
        int adjoint = code.add(adjoints[value], code.mean(fromSimulations[value]));
        adjoints[value] = adjoint;
        Code.Step step = code.steps.get(value);
        for (int k = 0; adjoint != Code.ZERO && k < operands(value); k++) {
            if (passesTo(value, k)) {
                add(step.operand(k), contribution(step, value, k, adjoint));
            }
        }
    }

    private int contribution(Code.Step step, int value, int operand, int adjoint) {
        Primitive function = Objects.requireNonNull(step.function());
        int partial = Partials.of(code, function, operand, new int[] {step.a(), step.b(), value}, step.guard());
        int product = code.multiply(adjoint, partial);
        return masking && product != adjoint
                ? code.where(code.apply(Operator.EQUAL, adjoint, Code.ZERO), Code.ZERO, product)
                : product;
    }

    private void add(int value, int term) {
        boolean gathers = code.phases.get(value) == Code.Phase.FIXED && code.phases.get(term) == Code.Phase.RANDOM;
        int[] sums = gathers ? fromSimulations : adjoints;
        sums[value] = code.add(sums[value], term);
    }
}
