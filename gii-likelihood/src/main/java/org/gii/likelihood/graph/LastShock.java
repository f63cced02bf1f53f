package org.gii.likelihood.graph;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.algebra.Numbering;
import org.gii.api.expr.algebra.Solver;

/**
 * The shock of a latent value that is integrated exactly, once the others are drawn.
 *
 * @param law its distribution, or that of the sum of shocks for which it stands
 * @param latent the latent value, in which it is the only open shock
 */
record LastShock(Node.Shock shock, Distribution law, Expr latent, Solver solver) {
    /** A shock for which a latent value can be solved, with the root at 0. */
    record Candidate(Node.Shock shock, Solver.Root root) {}

    /** Chooses the last shock of a latent value, if it has one that it can be solved for. */
    static Optional<Candidate> choose(History history, Expr latent) {
        Shocks shocks = history.shocks;
        // A later period's shock leaves fewer draws to share. A bounded one gives many draws no probability,
        // and a coefficient that a search can take to 0 would make a step of it.
        Comparator<Candidate> best = Comparator.<Candidate>comparingInt(
                        each -> each.shock().period())
                .thenComparing(
                        each -> Double.isInfinite(each.shock().distribution().quantile(0)))
                .thenComparing(each -> history.isFree(each.shock()))
                .thenComparing(each -> !history.isBounded(each.shock()))
                .thenComparing(each -> each.root().slope().node() instanceof Node.Constant)
                .thenComparing(each -> !shocks.usesData(each.root().slope()))
                .thenComparingInt(each -> each.shock().index());
        return shocks.open(latent).stream()
                .flatMap(shock ->
                        shocks
                                .solver(shock)
                                .solve(latent, Choice.NEVER)
                                .map(root -> new Candidate(shock, root))
                                .stream())
                .max(best);
    }

    /** Returns the shock at which the latent value equals another. */
    Solver.Root at(Expr value) {
        return solver.solve(latent, value).orElseThrow(() -> new Unavailable("this model has shocks that cancel"));
    }

    /** Draws the shocks of a latent value other than the last, or pools them with it. */
    static LastShock around(History history, Node.Shock last, Expr latent) {
        Distribution law = last.distribution();
        Expr pooled = latent;
        Sum sum = history.isFree(last) ? Sum.of(history, latent, last.distribution()) : new Sum(latent, Map.of());
        List<Expr> scales = List.copyOf(sum.coefficients().values());
        if (scales.size() > 1 && sum.coefficients().containsKey(last)) {
            if (last.distribution() == Distribution.NORMAL) {
                Expr variance = Expr.sum(scales.stream().map(s -> s.times(s)).toList());
                pooled = sum.rest().plus(variance.sqrt().times(Expr.of(last)));
            } else if (last.distribution() == Distribution.GUMBEL && areOpposite(history.shocks.numbering, scales)) {
                law = Distribution.LOGISTIC;
                pooled = sum.rest().plus(scales.get(0).times(Expr.of(last)));
            }
        }
        return new LastShock(last, law, history.drawExcept(pooled, last::equals), history.shocks.solver(last));
    }

    /** The difference of two Gumbel shocks of one scale is logistic. */
    private static boolean areOpposite(Numbering numbering, List<Expr> scales) {
        return scales.size() == 2
                && (numbering.same(scales.get(0).negate(), scales.get(1))
                        || numbering.same(scales.get(1).negate(), scales.get(0)));
    }

    /** A latent value as a rest, plus a coefficient times each free shock of one distribution that only adds to it. */
    record Sum(Expr rest, Map<Node.Shock, Expr> coefficients) {
        static Sum of(History history, Expr latent, Distribution distribution) {
            Shocks shocks = history.shocks;
            Map<Node.Shock, Expr> coefficients = new LinkedHashMap<>();
            Expr rest = latent;
            for (Node.Shock shock : shocks.open(latent)) {
                Optional<Solver.Line> line = shock.distribution() == distribution && history.isFree(shock)
                        ? shocks.solver(shock).line(rest)
                        : Optional.empty();
                if (line.isPresent()
                        && coefficients.values().stream()
                                .noneMatch(earlier -> shocks.open(earlier).contains(shock))) {
                    coefficients.put(shock, line.get().coefficient());
                    rest = line.get().rest();
                }
            }
            return new Sum(rest, coefficients);
        }
    }
}
