package org.gii.core.expectation;

import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;

/**
 * A decision: a threshold, or a choice of the highest utility, whichever of its indicators stands for it in an expression.
 *
 * @param operands the latent value, or the utilities and then whether each is available
 */
record LevelRule(List<Expr> operands) {
    static boolean isOne(Expr expr) {
        return expr.node() == Operator.POSITIVE || expr.node() instanceof Node.Highest;
    }

    /** Returns the level that an indicator stands for. */
    static int levelOf(Expr indicator) {
        return indicator.node() instanceof Node.Highest highest ? highest.alternative() : 1;
    }

    boolean isThreshold() {
        return operands.size() == 1;
    }

    /** Returns whether each level is taken; for a threshold, 0 and then 1. */
    List<Expr> indicators() {
        if (isThreshold()) {
            Choice made = operands.get(0).isPositive();
            return List.of(made.not(), made);
        }
        return IntStream.range(0, operands.size() / 2)
                .<Expr>mapToObj(level -> Expr.of(new Node.Highest(level), operands.toArray(Expr[]::new))
                        .asChoice())
                .toList();
    }
}
