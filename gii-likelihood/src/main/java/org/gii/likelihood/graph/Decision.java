package org.gii.likelihood.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;

/**
 * A discrete step of a model: a threshold, an ordered level, or the highest of some utilities.
 *
 * @param operands the latent value and then the cuts, or the utilities and then their availabilities
 * @param outputs the indicator of each level; a threshold has only that of level 1
 */
record Decision(Form form, List<Expr> operands, List<Expr> outputs) {
    enum Form {
        THRESHOLD,
        ORDERED,
        HIGHEST
    }

    /** Returns the decision of which an expression is an output, if its node tells. */
    static Optional<Decision> of(Expr expr) {
        if (expr.node() == Operator.POSITIVE) {
            return Optional.of(new Decision(Form.THRESHOLD, expr.operands(), List.of(expr)));
        } else if (expr.node() instanceof Node.Highest) {
            Expr[] operands = expr.operands().toArray(Expr[]::new);
            List<Expr> outputs = IntStream.range(0, operands.length / 2)
                    .mapToObj(j -> Expr.of(new Node.Highest(j), operands))
                    .toList();
            return Optional.of(new Decision(Form.HIGHEST, expr.operands(), outputs));
        }
        return Optional.empty();
    }

    /** Returns the decision that a category is, unless it is numbered by other means. */
    static Optional<Decision> of(Category category) {
        if (category.rule() instanceof Category.Ordered ordered) {
            return Optional.of(new Decision(
                    Form.ORDERED,
                    Stream.concat(Stream.of(ordered.latent()), ordered.cuts().stream())
                            .toList(),
                    List.copyOf(category.indicators())));
        }
        return of(category.is(0));
    }

    int levels() {
        return Math.max(2, outputs.size());
    }

    /** Returns an output's value at a level. */
    Choice output(int index, Expr level) {
        return level.is(form == Form.THRESHOLD ? 1 : index);
    }
}
