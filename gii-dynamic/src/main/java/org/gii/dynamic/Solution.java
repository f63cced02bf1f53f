package org.gii.dynamic;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.time.Duration;
import java.util.List;
import org.gii.api.column.ColumnMath;
import org.jspecify.annotations.Nullable;

/** A problem's continuations at one parameter value. It is found once, by the threads that first ask for it. */
final class Solution {
    /** The passes of a fit, and the tasks on a worker, come back to a value within moments or not at all. */
    private static final Duration KEPT = Duration.ofMinutes(1);

    private static final Cache<DecisionProblem, List<Layer>> SPACES = CacheBuilder.newBuilder()
            .maximumSize(8)
            .softValues()
            .expireAfterAccess(KEPT)
            .build();

    /** Weighed in kilobytes, so that they take an eighth of the heap, and 1 GB, at most. */
    private static final Cache<Key, Solution> RECENT = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(Math.min(1 << 20, Runtime.getRuntime().maxMemory() >> 13))
            .<Key, Solution>weigher((key, solution) -> solution.kilobytes())
            .expireAfterAccess(KEPT)
            .build();

    private final Key key;
    private final List<Layer> layers;
    private final double[][] continuations;
    private final Crew crew = new Crew();

    /** What is solved, and whether with derivatives. */
    record Key(DecisionProblem problem, List<Double> parameters, boolean slopes) {}

    private Solution(Key key, List<Layer> layers) {
        this.key = key;
        this.layers = layers;
        this.continuations = new double[layers.size()][];
    }

    /** Returns the solution for a key, which may be yet to be found. */
    static Solution of(Key key, ColumnMath math) {
        List<Layer> layers = layers(key.problem(), math);
        return RECENT.asMap().computeIfAbsent(key, unseen -> new Solution(key, layers));
    }

    private static List<Layer> layers(DecisionProblem problem, ColumnMath math) {
        return SPACES.asMap().computeIfAbsent(problem, unseen -> StateSpace.of(problem, math));
    }

    Layer layer(int period) {
        return layers.get(key.problem().isEndless() ? 0 : period);
    }

    /** Returns a period's table, as {@link Backup} lays it out. */
    double[] continuations(int period, SolverRoutine.Resources resources) {
        crew.join(() -> {
            if (layers.stream().anyMatch(layer -> layer.blocks() > 1)) {
                resources.idle().accept(crew::help);
            }
            solve(resources.math());
        });
        return continuations[key.problem().isEndless() ? 0 : period];
    }

    private void solve(ColumnMath math) {
        DecisionProblem problem = key.problem();
        double[] parameters =
                key.parameters().stream().mapToDouble(value -> value).toArray();
        if (problem.isEndless()) {
            continuations[0] = NewtonSteps.solve(problem, layers.get(0), parameters, key.slopes(), math, crew)
                    .continuations();
            return;
        }
        Backup backup = new Backup(
                problem, parameters, key.slopes() ? ExpectedMaximum.Slopes.ALL : ExpectedMaximum.Slopes.NONE, math);
        Backup.Tables later = null;
        for (int period = problem.horizon - 1; period >= 0; period--) {
            later = back(backup, period, later);
        }
    }

    /** One step of backward induction. */
    private Backup.Tables back(Backup backup, int period, Backup.@Nullable Tables later) {
        Backup.Tables now = backup.tables(layers.get(period));
        crew.forEach(now.layer().blocks(), block -> backup.apply(now, period, block, later, null));
        continuations[period] = now.continuations();
        return now;
    }

    private int kilobytes() {
        long values = layers.stream().mapToLong(Layer::size).sum()
                * key.problem().actions
                * (key.slopes() ? 1 + key.parameters().size() : 1);
        // Even a small one counts, so that a long search does not keep them by the million.
        return (int) Math.min(Integer.MAX_VALUE, 1024 + ((values * Double.BYTES) >> 10));
    }
}
