package org.gii.api.dynamic;

import java.util.List;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;

/** What an individual knows, or can foresee, when choosing. Rewards and transitions may use this and parameters alone. */
public interface Situation {
    /** Returns a state's value. */
    Expr state(String name);

    /** Returns the number of the period, from 1. */
    Expr period();

    /** Returns a draw of this period. One in a reward is seen before the choice, and one in a gridded state's transition after it. */
    Expr shock(String name, Distribution distribution);

    /** Returns what chance gives after the choice: j with the j-th probability, counted from 1, and 0 otherwise. */
    Expr chance(String name, List<Expr> probabilities);
}
