package org.gii.api.expr.algebra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;

/** Gives the same number to expressions that are built alike, though they are different objects. */
public final class Numbering {
    private final Map<Shape, Integer> numbers = new HashMap<>();
    private final Traversal<Integer> traversal = new Traversal<>(
            expr -> null,
            (expr, operands) -> numbers.computeIfAbsent(new Shape(expr.node(), operands), unseen -> numbers.size()));

    private record Shape(Node node, List<Integer> operands) {}

    /** Starts with no expression numbered. */
    public Numbering() {}

    /** Returns an expression's number. */
    public int of(Expr expr) {
        return traversal.valueOf(expr);
    }

    /** Tells whether two expressions are built alike. */
    public boolean same(Expr a, Expr b) {
        return of(a) == of(b);
    }
}
