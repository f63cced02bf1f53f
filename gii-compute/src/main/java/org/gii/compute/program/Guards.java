package org.gii.compute.program;

import java.util.Arrays;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Primitive;

/**
 * Marks the costly steps of a simulation whose results matter only where a condition on the data holds, as an outcome's
 * probability does where the unit has a row. In an unbalanced panel that is often the lesser part of the lanes.
 */
public final class Guards {
    private static final int UNUSED = -2;

    private Guards() {}

    /** Rewrites code that has one result, which every program made from it must compute. */
    public static void apply(Code code, int result) {
        int[] guards = new int[result + 1];
        Arrays.fill(guards, UNUSED);
        guards[result] = Code.UNGUARDED;
        for (int value = result; value >= 0; value--) {
            Code.Step step = code.steps.get(value);
            Primitive function = step.function();
            if (function == null || guards[value] == UNUSED || code.phases.get(value) != Code.Phase.RANDOM) {
                continue;
            }
            boolean masks = function == Operator.SELECT && code.phases.get(step.a()) == Code.Phase.FIXED;
            for (int k = 0; k < function.arity(); k++) {
                int guard = masks && k == 1 ? step.a() : guards[value];
                int operand = step.operand(k);
                guards[operand] = guards[operand] == UNUSED || guards[operand] == guard ? guard : Code.UNGUARDED;
            }
            if (guards[value] >= 0 && !function.isCheap() && function.arity() < 3) {
                code.steps.set(value, new Code.Step(Op.GUARDED, function, step.a(), step.b(), guards[value]));
            }
        }
    }
}
