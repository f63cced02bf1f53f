package org.gii.likelihood.graph;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;

/** The kernel that stands in where all of a latent value's shocks are drawn, so that its outcome has no probability. */
final class StandIn {
    /** The kernel's standard deviation over the latent value's. A narrower one is noisier, and a wider one blunter. */
    private static final double WIDTH = 0.4;

    private static final double LOGISTIC_DEVIATION = Math.PI / Math.sqrt(3);
    private static final double LEAST_VARIANCE = 1e-60;

    private boolean used;

    /** Tells whether a kernel has been needed, so that the likelihood is not the model's own. */
    boolean isUsed() {
        return used;
    }

    /** Returns the log probability that a value whose shocks are drawn is positive, where a condition applies. */
    Expr logPositive(Expr value, Choice active) {

        return active.select(
                Distribution.LOGISTIC.logCdf(value.times(LOGISTIC_DEVIATION).dividedBy(bandwidth(value))),
                Choice.NEVER);
    }

    /** Returns the log density of a value without open shocks, at a number. */
    Expr logDensity(Expr value, Expr at) {
        Expr bandwidth = bandwidth(value);
        return Distribution.NORMAL
                .logDensity(at.minus(value).dividedBy(bandwidth))
                .minus(bandwidth.log());
    }

    /** Moves each draw in turn by a standard deviation either way, so that the bandwidth has the value's own units. */
    private Expr bandwidth(Expr value) {
        used = true;
        Set<Integer> draws = new TreeSet<>();
        new Traversal<Boolean>(
                        expr -> expr.isRandom() ? null : false,
                        (expr, operands) -> expr.node() instanceof Node.Shock draw && draws.add(draw.index()))
                .valueOf(value);
        List<Expr> squares = draws.stream()
                .map(draw -> moved(value, draw, 1)
                        .minus(moved(value, draw, -1))
                        .times(0.5)
                        .pow(2))
                .toList();
        return Expr.sum(squares).plus(LEAST_VARIANCE).sqrt().times(WIDTH);
    }

    private static Expr moved(Expr value, int draw, double to) {
        return Traversal.replacing(expr -> !expr.isRandom()
                        ? expr
                        : expr.node() instanceof Node.Shock shock
                                ? Expr.constant(shock.index() == draw ? to : 0)
                                : null)
                .valueOf(value);
    }
}
