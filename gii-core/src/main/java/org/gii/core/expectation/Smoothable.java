package org.gii.core.expectation;

import java.util.List;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Primitive;
import org.gii.api.expr.Traversal;

/**
 * Tells whether a narrow kernel in place of each decision gives the derivative of an expression's mean. It does if no decision
 * can be a tie, and no choice is read as a whole number, as a count, a state of a dynamic program or a test for equality is.
 */
public final class Smoothable {
    private final ShockSets shocks = new ShockSets(shock -> true);
    private final Traversal<Boolean> traversal = new Traversal<>(
            expr -> (!expr.isRandom() || expr.node() == Operator.HOLD) ? Boolean.TRUE : null,
            (expr, operands) -> !operands.contains(false) && isSmoothable(expr));

    /** Tells whether that holds for an expression. */
    public boolean test(Expr expr) {
        return traversal.valueOf(expr);
    }

    private boolean isSmoothable(Expr expr) {
        List<Expr> operands = expr.operands();
        if (expr.node() == Operator.POSITIVE) {
            return hasDensity(operands.get(0));
        } else if (expr.node() instanceof Node.Highest) {
            return operands.stream().filter(this::hasDensity).count() >= operands.size() / 2 - 1;
        }
        return shocks.isContinuous(expr) || (expr.node() instanceof Primitive && expr.node() != Operator.EQUAL);
    }

    private boolean hasDensity(Expr latent) {
        return shocks.latestFirst(shocks.of(latent)).stream()
                .anyMatch(shock ->
                        shocks.solver(shock).solve(latent, Choice.NEVER).isPresent());
    }
}
