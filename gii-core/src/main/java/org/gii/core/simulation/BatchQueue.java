package org.gii.core.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.gii.api.expr.Routine;
import org.gii.compute.program.BatchCall;

/**
 * Runs routines on tiles, in a thread of its own, so that the workers can sum one batch while the next is simulated.
 * Tiles stay loaded while there is room, since a search goes over the same draws again and again.
 */
final class BatchQueue implements AutoCloseable {
    /** The loaded tiles hold at most this many numbers, which is 256 MB. */
    private static final long MOST_NUMBERS = 1 << 25;

    private final ExecutorService caller = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "gii-batches");
        thread.setDaemon(true);
        return thread;
    });
    private final Map<Tile, CompletableFuture<Routine.Batch>> loaded = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<BatchCall, Plan> plans = new ConcurrentHashMap<>();
    private long numbers;
    private volatile boolean closed;

    /** Returns the plan for a call's inputs, which is made once. */
    Plan planOf(BatchCall call, Supplier<Plan> planner) {
        return plans.computeIfAbsent(call, unseen -> planner.get());
    }

    /** Begins to run a tile at each of some values of its routine's parameters, and returns the outputs to come. */
    synchronized List<CompletableFuture<double[][]>> run(Tile tile, List<double[]> parameters) {
        CompletableFuture<Routine.Batch> batch = load(tile);
        // The one thread takes its work in order, so the batch is there.
        return parameters.stream()
                .map(values -> later(() -> batch.join().run(values)))
                .toList();
    }

    /** Drops the work that has not begun, and waits until every batch is released. */
    @Override
    public synchronized void close() {
        closed = true;
        if (!loaded.isEmpty()) {
            List.copyOf(loaded.keySet()).forEach(this::release);
            CompletableFuture.runAsync(() -> {}, caller).join();
        }
        caller.shutdown();
    }

    private CompletableFuture<Routine.Batch> load(Tile tile) {
        CompletableFuture<Routine.Batch> batch = loaded.get(tile);
        if (batch == null) {
            while (!loaded.isEmpty() && numbers + numbers(tile) > MOST_NUMBERS) {
                release(loaded.keySet().iterator().next());
            }
            double[][] inputs = tile.inputs();
            batch = later(() -> tile.call().routine().load(inputs, tile.size()));
            loaded.put(tile, batch);
            numbers += numbers(tile);
        }
        return batch;
    }

    private void release(Tile tile) {
        numbers -= numbers(tile);
        CompletableFuture<Routine.Batch> batch = Objects.requireNonNull(loaded.remove(tile));
        caller.execute(() -> {
            if (!batch.isCompletedExceptionally()) {
                batch.join().close();
            }
        });
    }

    private <T> CompletableFuture<T> later(Supplier<T> work) {
        return CompletableFuture.supplyAsync(
                () -> {
                    if (closed) {
                        throw new CancellationException("the simulator was closed");
                    }
                    return work.get();
                },
                caller);
    }

    private static long numbers(Tile tile) {
        return (long) tile.size() * tile.call().inputOperands().size();
    }
}
