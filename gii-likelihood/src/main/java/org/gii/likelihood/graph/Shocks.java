package org.gii.likelihood.graph;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Numbering;
import org.gii.api.expr.algebra.Solver;

/**
 * Finds the shocks in expressions. A shock is open while it still stands as the model wrote it. Once it is integrated by
 * simulation, a standard normal draw stands in for it.
 */
final class Shocks {
    /** What a draw has in place of a period: it is a unit's own shock, a period's, or one within an interval. */
    private static final int OWN = -2;

    private static final int PASSING = -3;
    private static final int TRUNCATED = -4;

    final Numbering numbering = new Numbering();

    private final Traversal<Set<Node.Shock>> open = new Traversal<>(
            expr -> !expr.isRandom()
                    ? Set.of()
                    : expr.node() instanceof Node.Shock shock ? (isDraw(shock) ? Set.of() : Set.of(shock)) : null,
            (expr, operands) -> union(operands));

    private final Traversal<Boolean> data = new Traversal<>(
            expr -> expr.node() instanceof Node.Data ? Boolean.TRUE : null,
            (expr, operands) -> operands.contains(true));

    static boolean isDraw(Node.Shock shock) {
        return shock.period() <= OWN;
    }

    static boolean isOwn(Node.Shock draw) {
        return draw.period() == OWN;
    }

    static boolean isTruncated(Node.Shock draw) {
        return draw.period() == TRUNCATED;
    }

    static Expr drawFor(Node.Shock shock, boolean truncated) {
        return Expr.of(new Node.Shock(
                shock.index(), Distribution.NORMAL, truncated ? TRUNCATED : shock.period() >= 0 ? PASSING : OWN));
    }

    /** Returns the open shocks of an expression, in the order of their indices. */
    Set<Node.Shock> open(Expr expr) {
        return open.valueOf(expr);
    }

    Solver solver(Node.Shock shock) {
        return new Solver(
                numbering, expr -> expr.node().equals(shock), expr -> open(expr).contains(shock));
    }

    boolean usesData(Expr expr) {
        return data.valueOf(expr);
    }

    /** Returns a rewriting that puts values in place of some open shocks. */
    UnaryOperator<Expr> replacing(Map<Node.Shock, Expr> values) {
        return Traversal.replacing(expr -> Collections.disjoint(open(expr), values.keySet())
                ? expr
                : expr.node() instanceof Node.Shock shock ? values.get(shock) : null)::valueOf;
    }

    private static Set<Node.Shock> union(List<Set<Node.Shock>> sets) {
        Set<Node.Shock> all = Set.of();
        for (Set<Node.Shock> set : sets) {
            if (set.containsAll(all)) {
                all = set;
            } else if (!all.containsAll(set)) {
                Set<Node.Shock> both = new TreeSet<>(Comparator.comparingInt(Node.Shock::index));
                both.addAll(all);
                both.addAll(set);
                all = both;
            }
        }
        return all;
    }
}
