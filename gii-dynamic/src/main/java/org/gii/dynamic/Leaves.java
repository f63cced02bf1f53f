package org.gii.dynamic;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gii.api.dynamic.Bellman;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/**
 * What some expressions of a dynamic program rest on.
 *
 * @param places the numbers of their stand-ins
 * @param shocks their shocks, in the order in which they are met
 * @param hasRandomStep whether a comparison depends on a shock
 */
record Leaves(BitSet places, Set<Node.Shock> shocks, boolean hasRandomStep) {
    static Leaves of(Expr expr) {
        return of(List.of(expr));
    }

    static Leaves of(List<? extends Expr> expressions) {
        BitSet places = new BitSet();
        Set<Node.Shock> shocks = new LinkedHashSet<>();
        Traversal<Boolean> steps = new Traversal<>(expr -> null, (expr, operands) -> {
            if (Bellman.placeOf(expr.node()) >= 0) {
                places.set(Bellman.placeOf(expr.node()));
            } else if (expr.node() instanceof Node.Shock shock) {
                shocks.add(shock);
            }
            return operands.contains(true)
                    || (expr.isRandom() && (expr.node() == Operator.POSITIVE || expr.node() == Operator.EQUAL));
        });
        return new Leaves(
                places,
                shocks,
                expressions.stream().map(steps::valueOf).toList().contains(true));
    }

    boolean hasPlaces() {
        return !places.isEmpty();
    }

    List<Distribution> laws() {
        return shocks.stream().map(Node.Shock::distribution).toList();
    }
}
