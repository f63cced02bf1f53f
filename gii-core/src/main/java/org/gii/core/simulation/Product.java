package org.gii.core.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/**
 * One product in a statistic, with its factors sorted by whether they vary between simulations. The fixed ones can then
 * be multiplied in once, after the random ones have been averaged.
 *
 * @param statistic the statistic's index
 * @param period the latest period of an outcome among the factors, by which the terms are ordered for locality
 */
record Product(int statistic, int period, List<Expr> fixed, List<Expr> random) {
    private static final int MOST_FACTORS = 16;

    /** Returns the terms of some statistics, in the order of time. */
    static List<Product> of(List<Expr> statistics, IntPredicate wanted) {
        Traversal<Integer> latest = new Traversal<>(
                expr -> expr.node() instanceof Node.Outcome outcome
                        ? (Integer) outcome.period()
                        : expr.node() instanceof Node.Data cell ? (Integer) cell.period() : null,
                (expr, periods) -> periods.isEmpty() ? 0 : Collections.max(periods));
        List<Product> terms = new ArrayList<>();
        for (int s = 0; s < statistics.size(); s++) {
            Expr statistic = statistics.get(s);
            if (!wanted.test(s)) {
                continue;
            }
            for (Expr product : statistic.node() == Operator.SUM ? statistic.operands() : List.of(statistic)) {
                List<Expr> fixed = new ArrayList<>(2);
                List<Expr> random = new ArrayList<>(2);
                split(product, fixed, random, 0);
                int period = 0;
                for (Expr factor : random.isEmpty() ? fixed : random) {
                    period = Math.max(period, latest.valueOf(factor));
                }
                terms.add(new Product(s, period, fixed, random));
            }
        }
        terms.sort(Comparator.comparingInt(Product::period));
        return terms;
    }

    /** Tells whether the term multiplies two levels of one outcome, so that it is 0 for discrete choices. */
    boolean hasRivalLevels() {
        for (Expr a : random) {
            for (Expr b : random) {
                if (a instanceof Choice
                        && b instanceof Choice
                        && a.node() instanceof Node.Outcome first
                        && b.node() instanceof Node.Outcome second
                        && first.outcome() == second.outcome()
                        && first.period() == second.period()
                        && first.part() != second.part()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static void split(Expr product, List<Expr> fixed, List<Expr> random, int depth) {
        if (product.node() == Operator.MULTIPLY && fixed.size() + random.size() + depth < MOST_FACTORS) {
            split(product.operands().get(0), fixed, random, depth + 1);
            split(product.operands().get(1), fixed, random, depth + 1);
        } else {
            (product.isRandom() ? random : fixed).add(product);
        }
    }
}
