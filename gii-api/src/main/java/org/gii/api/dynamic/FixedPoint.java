package org.gii.api.dynamic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/**
 * The number r at which g(r) = r, for each individual. The operands are the start of the search and then the parts of g
 * that do not hold r. It has no derivative: {@link #of} adds that.
 *
 * @param function g, in which {@link Bellman#place} 0 stands for r and the later ones for those parts
 * @param slope whether this is the slope of g at the solution, and not the solution
 */
public record FixedPoint(Expr function, boolean slope) implements Node.Solved {
    /**
     * Returns the fixed point of a function, such as a reservation wage, which Newton's method finds from a start. Its last
     * step stays in the graph, where it gives the derivatives of the implicit function theorem.
     */
    public static Expr of(UnaryOperator<Expr> function, Expr start) {
        Expr unknown = Bellman.place(0);
        Traversal<Boolean> holds = new Traversal<>(
                expr -> expr.equals(unknown) ? Boolean.TRUE : null, (expr, operands) -> operands.contains(true));
        List<Expr> parts = new ArrayList<>(List.of(start));
        Expr general = function.apply(unknown);
        Expr inner = Traversal.replacing(expr -> {
                    if (expr.equals(unknown) || expr.node() instanceof Node.Constant) {
                        return expr;
                    } else if (!holds.valueOf(expr)) {
                        parts.add(expr);
                        Expr place = Bellman.place(parts.size() - 1);
                        return expr instanceof Choice ? place.asChoice() : place;
                    } else if (!(expr.node() instanceof Operator)) {
                        throw new InputException(
                                "the function of a fixed point may do arithmetic on it, and nothing else");
                    }
                    return null;
                })
                .valueOf(general);
        Expr[] operands = parts.toArray(Expr[]::new);
        Expr root = Expr.of(new FixedPoint(inner, false), operands);
        Expr image = Traversal.replacing(expr -> expr.equals(unknown) ? root : holds.valueOf(expr) ? null : expr)
                .valueOf(general);
        return root.plus(
                image.minus(root).dividedBy(Choice.ALWAYS.minus(Expr.of(new FixedPoint(inner, true), operands))));
    }
}
