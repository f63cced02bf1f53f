package org.gii.core.simulation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.gii.api.estimator.Draws;
import org.gii.api.expr.Routine;
import org.gii.compute.program.BatchCall;

/** The outputs of batched routines in one pass over the data. They are asked for a tile ahead, and dropped once read. */
final class BatchPass {
    private final Simulator simulator;
    private final List<double[]> points;
    private final Draws draws;
    private final Map<BatchCall, List<double[]>> parameters = new ConcurrentHashMap<>();
    private final Map<Tile, Outputs> unread = new ConcurrentHashMap<>();
    private final Set<Tile> begun = ConcurrentHashMap.newKeySet();

    /** A tile's outputs at each point, with the number of individuals that are still to be read over all the points. */
    private record Outputs(List<CompletableFuture<double[][]>> byPoint, AtomicLong left) {}

    BatchPass(Simulator simulator, List<double[]> points, Draws draws) {
        this.simulator = simulator;
        this.points = points;
        this.draws = draws;
    }

    /** Returns what fills the outputs of the block that begins with a unit, at one of the points in one simulation. */
    Routine.Prepared at(BatchCall call, int point, int unit, int simulation) {
        Tile tile = Tile.holding(
                simulator, call, draws, unit / simulator.shards().get(0).size(), simulation);
        Outputs outputs = outputs(tile);
        tile.next(draws).filter(next -> !begun.contains(next)).ifPresent(this::outputs);
        double[][] values = await(outputs.byPoint().get(point), points.get(point));
        return (none, columns, n) -> {
            for (int k = 0; k < columns.length; k++) {
                System.arraycopy(values[k], tile.place(unit, simulation), columns[k], 0, n);
            }
            if (outputs.left().addAndGet(-n) == 0) {
                unread.remove(tile);
            }
        };
    }

    private Outputs outputs(Tile tile) {
        return unread.computeIfAbsent(tile, unseen -> {
            begun.add(tile);
            List<double[]> values = parameters.computeIfAbsent(
                    tile.call(),
                    call -> points.stream()
                            .map(point -> Simulator.evaluate(call.parameterOperands(), point)
                                    .values())
                            .toList());
            return new Outputs(
                    simulator.batches().run(tile, values), new AtomicLong((long) tile.size() * points.size()));
        });
    }

    private static double[][] await(CompletableFuture<double[][]> outputs, double[] point) {
        try {
            return outputs.join();
        } catch (CompletionException e) {
            Throwable cause = Objects.requireNonNull(e.getCause());
            if (cause instanceof OutOfMemoryError exhausted) {
                throw exhausted;
            }
            throw cause instanceof CancellationException cancelled ? cancelled : new RoutineException(point, cause);
        }
    }
}
