package org.gii.models.family;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.gii.api.expr.Choice;

/**
 * What a model does in each period of each unit, as far as the data decide it.
 *
 * <p>A missing outcome is simulated like any other. A missing covariate or row breaks a dynamic model's chain: it
 * starts again from the next observed outcome if the errors are independent, and otherwise the unit ends there, because
 * that outcome is related to the errors.
 */
final class Timeline {
    private final List<Phase> phases = new ArrayList<>();

    /**
     * One period. At most one of the first four holds for a unit.
     *
     * @param main where the main equation applies
     * @param initial where Heckman's first-period equation applies
     * @param given where the outcome is taken from the data
     * @param blank where the process has not begun, so that the outcome counts as 0
     * @param begun where an equation has applied before
     */
    record Phase(Choice main, Choice initial, Choice given, Choice blank, Choice begun) {
        Choice hasOutcome() {
            return main.or(initial).or(given).or(blank);
        }
    }

    /** Says where the terms of an equation are known. */
    @FunctionalInterface
    interface Terms {
        /** Returns where they are known in a period, given where the outcome has a value in each earlier one. */
        Choice areKnown(int period, IntFunction<Choice> hasOutcome);
    }

    /**
     * Works through the periods.
     *
     * @param recorded where the data have the outcome in each period
     */
    Timeline(Dynamics dynamics, List<Choice> recorded, Terms main, Terms initial) {
        boolean fromZero =
                dynamics.initial() == Dynamics.Initial.ZERO || dynamics.initial() == Dynamics.Initial.SIMULATE;
        boolean heckman = dynamics.initial() == Dynamics.Initial.HECKMAN;
        List<Choice> hasOutcome = new ArrayList<>();
        IntFunction<Choice> past = t -> t >= 0 ? hasOutcome.get(t) : when(fromZero);
        Choice begun = Choice.NEVER;
        Choice recordedBefore = Choice.NEVER;
        Choice stillInitial = Choice.NEVER;
        for (int t = 0; t < recorded.size(); t++) {
            Choice seen = recorded.get(t);
            Choice applies = main.areKnown(t, past)
                    .and(dynamics.usesFirst() ? recordedBefore : Choice.ALWAYS)
                    .and(dynamics.initial() == Dynamics.Initial.ZERO ? begun.or(seen) : Choice.ALWAYS);
            Choice open = applies.not().and(when(dynamics.isDynamic()));
            Choice first = heckman
                    ? open.and(seen).and(begun.not().or(stillInitial)).and(initial.areKnown(t, past))
                    : Choice.NEVER;
            Choice mayCondition = begun.branch(when(dynamics.errors().isEmpty()), when(!heckman));
            Choice given = open.and(first.not()).and(seen).and(mayCondition);
            Phase phase = new Phase(
                    applies,
                    first,
                    given,
                    open.and(when(fromZero)).and(begun.not()).and(seen.not()),
                    begun);
            phases.add(phase);
            hasOutcome.add(phase.hasOutcome());
            begun = begun.or(applies).or(first);
            recordedBefore = recordedBefore.or(seen);
            stillInitial = first.and(when(dynamics.lags() > 1));
        }
    }

    Phase at(int period) {
        return phases.get(period);
    }

    /** Returns where the main equation applies in each period. */
    List<Choice> explained() {
        return phases.stream().map(Phase::main).toList();
    }

    private static Choice when(boolean condition) {
        return condition ? Choice.ALWAYS : Choice.NEVER;
    }
}
