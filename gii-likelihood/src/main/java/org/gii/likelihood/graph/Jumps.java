package org.gii.likelihood.graph;

import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/**
 * Refuses a model whose likelihood jumps as a parameter or a draw moves, as it does at an unknown threshold in a covariate.
 * Slopes do not see a jump, so a search and its standard errors would be wrong without a sign of it.
 */
public final class Jumps {
    private final Shocks shocks = new Shocks();
    private final Traversal<Expr> parts =
            new Traversal<>(expr -> expr.isExogenous() ? expr : null, (expr, operands) -> inStep(expr));

    /** Starts with nothing checked. */
    public Jumps() {}

    static Unavailable refusal() {
        return new Unavailable(
                "this model has a condition with no shock to smooth it, at which its likelihood would jump");
    }

    /** Checks all of an expression, and returns it. */
    public Expr inWhole(Expr expr) {
        return parts.valueOf(expr);
    }

    /** Checks an expression's last step, and returns it. A step in the parameters alone picks one of two smooth models. */
    Expr inStep(Expr expr) {
        Node node = expr.node();
        boolean compares = node == Operator.POSITIVE || node == Operator.EQUAL || node instanceof Node.Highest;
        if (compares && !expr.isExogenous() && (expr.isRandom() || shocks.usesData(expr))) {
            throw refusal();
        }
        return expr;
    }
}
