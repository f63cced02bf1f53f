package org.gii.likelihood.tape;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import org.gii.api.expr.Operator;

/**
 * Finds the steps whose results matter only where a condition on the data holds, as an outcome's probability does where the
 * unit has a row. In an unbalanced panel that is often the lesser part of the lanes.
 */
final class Guards {
    /** Stands for a value that is needed in all lanes. */
    static final int NONE = -1;

    private static final int UNUSED = -2;

    /** These give finite values and slopes for an operand of 0, which is what a lane gets that was passed over. */
    private static final Set<Enum<?>> HARMLESS = Set.of(
            Operator.ADD,
            Operator.SUBTRACT,
            Operator.MULTIPLY,
            Operator.MAX,
            Operator.SELECT,
            Special.LOG_NORMAL_CDF,
            Special.LOG_LOGISTIC,
            Special.LOG_OF_COMPLEMENT);

    private Guards() {}

    /** Returns, for each value that the draws change, the place of its condition, or a negative number if it has none. */
    static int[] of(Tape.Step[] varying, int result, int size, BitSet varies) {
        int[] guards = new int[size];
        Arrays.fill(guards, UNUSED);
        guards[result] = NONE;
        for (int s = varying.length - 1; s >= 0; s--) {
            Tape.Step step = varying[s];
            int own = HARMLESS.contains(step.function()) ? guards[step.out()] : NONE;
            boolean masks = step.function() == Operator.SELECT && !varies.get(step.a());
            need(guards, step.a(), own);
            need(guards, step.b(), masks && own < 0 ? step.a() : own);
            need(guards, step.c(), own);
        }
        // The steps that no draw changes run before any condition is known.
        Arrays.setAll(guards, value -> varies.get(value) ? guards[value] : NONE);
        return guards;
    }

    private static void need(int[] guards, int value, int guard) {
        guards[value] = guards[value] == UNUSED || guards[value] == guard ? guard : NONE;
    }
}
