package org.gii.likelihood.graph;

import java.util.Optional;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;

/**
 * The form that a latent value has where a condition on the data holds. The data may decide which shocks it has, as they
 * do for a wage that is 0 without work.
 *
 * @param last the shock that it can be solved for there, if any
 */
record Case(Choice where, Expr value, Optional<Node.Shock> last) {
    /** Tells whether the value then has no chance of being anything else. */
    boolean isPoint() {
        return value.isExogenous();
    }

    boolean isCount() {
        return value.node() instanceof Node.Count;
    }
}
