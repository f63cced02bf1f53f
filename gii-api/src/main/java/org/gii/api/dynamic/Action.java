package org.gii.api.dynamic;

import java.util.HashMap;
import java.util.Map;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/**
 * One of the choices of a period.
 *
 * @param reward what it pays in this period
 * @param open where it can be chosen, as the states and the period say
 * @param next the states that it changes, with their next values
 */
public record Action(Expr reward, Choice open, Map<String, Expr> next) {
    /** Copies the map. */
    public Action {
        next = Map.copyOf(next);
    }

    /** Returns an action that is always open and changes no state. */
    public static Action paying(Expr reward) {
        return new Action(reward, Choice.ALWAYS, Map.of());
    }

    /** Returns this action open only under a condition. */
    public Action openWhere(Choice condition) {
        return new Action(reward, open.and(condition), next);
    }

    /** Returns this action with a state's next value. */
    public Action setting(String state, Expr value) {
        Map<String, Expr> changed = new HashMap<>(next);
        changed.put(state, value);
        return new Action(reward, open, changed);
    }
}
