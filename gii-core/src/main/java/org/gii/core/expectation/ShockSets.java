package org.gii.core.expectation;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Numbering;
import org.gii.api.expr.algebra.Solver;

/** Tells which shocks an expression holds, among those that are to be integrated. The sets that it returns are shared. */
final class ShockSets {
    final Numbering numbering = new Numbering();

    private final Map<Integer, Expr> byIndex = new HashMap<>();
    private final Map<Integer, Solver> solvers = new HashMap<>();
    private final Traversal<BitSet> held;
    private final Traversal<BitSet> inJumps;

    ShockSets(Predicate<Node.Shock> integrated) {
        held = new Traversal<>(expr -> expr.isRandom() ? null : new BitSet(0), (expr, operands) -> {
            BitSet shocks = union(operands);
            if (expr.node() instanceof Node.Shock shock && integrated.test(shock)) {
                byIndex.putIfAbsent(shock.index(), expr);
                shocks.set(shock.index());
            }
            return shocks;
        });
        // What is held is a guard or a shift, by which the whole does not jump.
        inJumps = new Traversal<>(
                expr -> (!expr.isRandom() || expr.node() == Operator.HOLD)
                        ? new BitSet(0)
                        : jumps(expr) ? of(expr) : null,
                (expr, operands) -> union(operands));
    }

    BitSet of(Expr expr) {
        return held.valueOf(expr);
    }

    BitSet of(List<Expr> expressions) {
        return union(expressions.stream().map(this::of).toList());
    }

    boolean holdsAny(Expr expr) {
        return !of(expr).isEmpty();
    }

    /** Tells whether an expression is a continuous function of its shocks. */
    boolean isContinuous(Expr expr) {
        return inJumps.valueOf(expr).isEmpty();
    }

    /** Returns the shocks in which an expression is linear among some, the latest first. */
    List<Node.Shock> linear(Expr expr, BitSet among) {
        BitSet candidates = (BitSet) of(expr).clone();
        candidates.and(among);
        candidates.andNot(inJumps.valueOf(expr));
        return latestFirst(candidates).stream()
                .filter(shock -> solver(shock).line(expr).isPresent())
                .toList();
    }

    List<Node.Shock> latestFirst(BitSet shocks) {
        return shocks.stream()
                .mapToObj(index ->
                        (Node.Shock) Objects.requireNonNull(byIndex.get(index)).node())
                .sorted(Comparator.comparingInt(Node.Shock::period)
                        .thenComparingInt(Node.Shock::index)
                        .reversed())
                .toList();
    }

    /** Returns the coefficient of a shock in which an expression is linear. */
    Expr coefficient(Expr expr, Node.Shock shock) {
        return solver(shock).line(expr).orElseThrow().coefficient();
    }

    /** Returns an expression with some shocks at 0. */
    Expr without(Expr expr, List<Node.Shock> shocks) {
        BitSet gone = new BitSet();
        shocks.forEach(shock -> gone.set(shock.index()));
        return Traversal.replacing(part ->
                        !of(part).intersects(gone) ? part : part.node() instanceof Node.Shock ? Choice.NEVER : null)
                .valueOf(expr);
    }

    Solver solver(Node.Shock shock) {
        return solvers.computeIfAbsent(
                shock.index(),
                index -> new Solver(numbering, expr -> expr.node().equals(shock), expr -> of(expr).get(index)));
    }

    private static boolean jumps(Expr expr) {
        return LevelRule.isOne(expr)
                || expr.node() == Operator.EQUAL
                || expr.node() instanceof Node.Count
                || expr.node() instanceof Node.Call;
    }

    private static BitSet union(List<BitSet> sets) {
        BitSet all = new BitSet(0);
        sets.forEach(all::or);
        return all;
    }
}
