package org.gii.likelihood.graph;

import java.util.List;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.LogScale;
import org.gii.api.expr.Operator;

/** Arithmetic on log probabilities. */
final class Logs {
    static final Expr IMPOSSIBLE = Expr.constant(LogScale.IMPOSSIBLE);

    private Logs() {}

    /** Returns the logarithm of the sum of the exponentials of some terms. */
    static Expr sum(List<Expr> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        Expr top = Expr.of(Operator.HOLD, terms.stream().reduce(Expr::max).orElseThrow());
        return Expr.sum(terms.stream().map(term -> term.minus(top).exp()).toList())
                .log()
                .plus(top);
    }

    /** Returns the logarithm of a probability that is 0 where a choice is made, and 1 elsewhere. */
    static Expr excluding(Choice excluded) {
        return excluded.select(IMPOSSIBLE, Choice.NEVER);
    }

    /** Returns ln x, with no steps where x is an exponential. */
    static Expr of(Expr x) {
        return x.node() == Operator.EXP ? x.operands().get(0) : LogScale.LOG_OF_POSITIVE.of(x);
    }

    /** Returns 1 where a choice is made, and −1 elsewhere. */
    static Expr sign(Choice choice) {
        return choice.times(2).minus(1);
    }
}
