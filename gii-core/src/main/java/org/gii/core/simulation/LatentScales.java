package org.gii.core.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        List<List<Expr>> gaps = thresholds.stream().map(LatentScales::gaps).toList();
        Statistics spread = spreads.computeIfAbsent(
                thresholds,
                unseen -> simulator.compile(gaps.stream()
                        .flatMap(own -> squaredChanges(own).stream())
                        .toList()));
        Draws draws = Draws.of(Math.max(1, ENOUGH_DRAWS / simulator.panel().units()));
        double[] sums = spread.pooled(new Simulation(parameters, draws)).values();
        double[] scales = new double[gaps.size()];
        for (int i = 0, first = 0; i < scales.length; first += gaps.get(i++).size()) {
            // Between several alternatives, the closest pair is the one that smoothing distorts most.
            scales[i] = IntStream.range(first, first + gaps.get(i).size())
                    .mapToDouble(gap -> Math.sqrt(sums[2 * gap] / (2 * sums[2 * gap + 1])))
                    .filter(scale -> scale > 0 && Double.isFinite(scale))
                    .min()
                    .orElse(1);
        }
        return scales;
    }

    /** Returns a threshold's utility, or else the differences of each alternative from the first and from the one before. */
    private static List<Expr> gaps(List<Expr> operands) {
        return operands.size() == 1
                ? operands
                : IntStream.range(1, operands.size() / 2)
                        .boxed()
                        .flatMap(j -> IntStream.of(0, j - 1)
                                .distinct()
                                .mapToObj(other -> operands.get(j).minus(operands.get(other))))
                        .toList();
    }

    /** Returns, for each utility, its squared change when its latest shocks are drawn again, and where that is known. */
    private List<Expr> squaredChanges(List<Expr> gaps) {
        int period = gaps.stream().mapToInt(latestShock::valueOf).max().orElseThrow();
        Traversal<Expr> redrawn = Traversal.replacing(expr -> {
            if (latestShock.valueOf(expr) < period) {
                return expr;
            }
            return expr.node() instanceof Node.Shock shock
                    ? Expr.of(new Node.Shock(shock.index() + simulator.shockCount(), shock.distribution(), period))
                    : null;
        });
        return gaps.stream()
                .flatMap(gap -> Stream.of(
                        gap.isKnown().select(gap.minus(redrawn.valueOf(gap)).pow(2), Choice.NEVER), gap.isKnown()))
                .toList();
    }
}
