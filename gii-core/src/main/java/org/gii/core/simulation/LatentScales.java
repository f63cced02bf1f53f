package org.gii.core.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;

/**
 * Measures, for each threshold, the standard deviation of the shock that its latent utility receives in its own
 * period, by drawing that period's shocks twice. It is the distance over which a choice probability changes, and so the
 * natural unit for the bandwidth.
 */
final class LatentScales {
    private static final int ENOUGH_DRAWS = 1000;
    private static final int NO_SHOCK = -2;

    private final Simulator simulator;
    private final Map<List<List<Expr>>, Statistics> spreads = new HashMap<>();
    private final Map<List<Object>, double[]> measured = new HashMap<>();
    private final Traversal<Integer> latestShock = new Traversal<>(
            expr -> expr.node() instanceof Node.Shock shock
                    ? (Integer) shock.period()
                    : expr.isRandom() ? null : (Integer) NO_SHOCK,
            (expr, periods) -> periods.isEmpty() ? NO_SHOCK : Collections.max(periods));

    LatentScales(Simulator simulator) {
        this.simulator = simulator;
    }

    double[] of(List<List<Expr>> thresholds, double[] parameters) {
        List<Object> key = List.of(thresholds, Arrays.stream(parameters).boxed().toList());
        return measured.computeIfAbsent(key, unseen -> measure(thresholds, parameters));
    }

    private double[] measure(List<List<Expr>> thresholds, double[] parameters) {
        if (thresholds.isEmpty()) {
            return new double[0];
        }
        Statistics spread = spreads.computeIfAbsent(
                thresholds,
                unseen -> simulator.compile(thresholds.stream()
                        .flatMap(operands -> squaredChange(operands).stream())
                        .toList()));
        Draws draws = Draws.of(Math.max(1, ENOUGH_DRAWS / simulator.panel().units()));
        double[] sums = spread.pooled(new Simulation(parameters, draws)).values();
        return IntStream.range(0, thresholds.size())
                .mapToDouble(i -> Math.sqrt(sums[2 * i] / (2 * sums[2 * i + 1])))
                .map(scale -> scale > 0 && Double.isFinite(scale) ? scale : 1)
                .toArray();
    }

    /** Returns the squared change in the utility, or in the differences from the first utility, and their number. */
    private List<Expr> squaredChange(List<Expr> operands) {
        int period = operands.stream().mapToInt(latestShock::valueOf).max().orElseThrow();
        Traversal<Expr> redrawn = Traversal.replacing(expr -> {
            if (latestShock.valueOf(expr) < period) {
                return expr;
            }
            return expr.node() instanceof Node.Shock shock
                    ? Expr.of(new Node.Shock(shock.index() + simulator.shockCount(), shock.distribution(), period))
                    : null;
        });
        List<Expr> gaps = operands.size() == 1
                ? operands
                : operands.subList(1, operands.size() / 2).stream()
                        .map(u -> u.minus(operands.get(0)))
                        .toList();
        List<Expr> squares = gaps.stream()
                .map(gap -> gap.isKnown().select(gap.minus(redrawn.valueOf(gap)).pow(2), Choice.NEVER))
                .toList();
        return List.of(
                Expr.sum(squares), Expr.sum(gaps.stream().map(Expr::isKnown).toList()));
    }
}
