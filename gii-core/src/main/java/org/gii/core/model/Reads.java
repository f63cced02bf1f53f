package org.gii.core.model;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gii.api.data.Panel;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/** Finds the columns that expressions need in every period. */
final class Reads {
    private Reads() {}

    /** Returns the columns behind some expressions, but for those that only a summary such as first(x) reads. */
    static Set<String> columns(Panel panel, Stream<? extends Expr> expressions) {
        Set<String> found = new LinkedHashSet<>();
        Predicate<Expr> isSummary = expr -> expr.node() == Operator.HOLD && expr.isExogenous();
        Traversal<Boolean> search = new Traversal<>(
                expr -> isSummary.test(expr) ? Boolean.FALSE : null,
                (expr, operands) -> expr.node() instanceof Node.Data cell
                        && found.add(panel.variable(cell.variable()).column().name()));
        expressions.forEach(search::valueOf);
        return found;
    }
}
