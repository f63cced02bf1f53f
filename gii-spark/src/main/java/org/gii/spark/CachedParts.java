package org.gii.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.gii.api.InputException;
import org.gii.api.execution.Execution;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * The parts of a job, cached on the executors. Each Spark partition holds a slice of consecutive parts and, if there are
 * fewer slices than cores, does only some of their rounds. A slice travels once, as a broadcast: in the partition itself
 * it would be sent again with every task. An executor that replaces a lost one fetches it anew.
 */
final class CachedParts<P extends Serializable> implements Execution.Parts<P> {
    /** Replications are small and slow, so each is a task of its own, up to this many. */
    private static final int MOST_TASKS = 20_000;

    private final JavaSparkContext context;
    private final List<Broadcast<List<P>>> broadcasts = new ArrayList<>();
    private final JavaRDD<Share<P>> shares;
    private final int count;
    private final boolean ordered;

    /**
     * What one partition does.
     *
     * @param first the number of its first part
     * @param lane it takes the rounds that leave this remainder when divided by {@code lanes}
     */
    private record Share<P>(int first, List<P> parts, int lane, int lanes) implements Serializable {}

    /** A partition's results by their place in the order, or what it threw, which running it again would not cure. */
    private record Answer<R>(Map<Long, R> results, @Nullable Throwable failure) implements Serializable {}

    /**
     * Sends the parts.
     *
     * @param small whether each is a task of its own that is not worth caching, whose result is handed over as it comes
     */
    CachedParts(JavaSparkContext context, List<P> parts, boolean small) {
        this.context = context;
        this.count = parts.size();
        this.ordered = !small;
        int cores = context.defaultParallelism();
        int slices = Math.max(1, Math.min(count, small ? MOST_TASKS : cores));
        int lanes = small ? 1 : Math.max(1, cores / slices);
        List<Source<P>> sources = new ArrayList<>();
        for (int slice = 0; slice < slices; slice++) {
            int first = (int) ((long) count * slice / slices);
            List<P> own = new ArrayList<>(parts.subList(first, (int) ((long) count * (slice + 1) / slices)));
            Broadcast<List<P>> sent = small ? null : context.broadcast(own);
            if (sent != null) {
                broadcasts.add(sent);
            }
            for (int lane = 0; lane < lanes; lane++) {
                sources.add(new Source<>(new Share<>(first, sent == null ? own : List.of(), lane, lanes), sent));
            }
        }
        shares = context.parallelize(sources, sources.size())
                .map(Source::fetch)
                .persist(small ? StorageLevel.NONE() : StorageLevel.MEMORY_ONLY());
    }

    private record Source<P>(Share<P> share, @Nullable Broadcast<List<P>> parts) implements Serializable {
        Share<P> fetch() {
            return parts == null ? share : new Share<>(share.first(), parts.value(), share.lane(), share.lanes());
        }
    }

    @Override
    public <R> void run(int rounds, Execution.Task<P, R> task, Consumer<R> inOrder) {
        BlockingQueue<Answer<R>> arrived = new LinkedBlockingQueue<>();
        List<Object> partitions = IntStream.range(0, shares.getNumPartitions())
                .<Object>mapToObj(index -> index)
                .toList();
        FutureAction<Boolean> job = context.sc()
                .submitJob(
                        shares.rdd(),
                        new Work<>(rounds, task),
                        CollectionConverters.asScala(partitions).toSeq(),
                        (partition, answer) -> {
                            arrived.add(answer);
                            return BoxedUnit.UNIT;
                        },
                        () -> true);
        try {
            Map<Long, R> waiting = new HashMap<>();
            for (long next = 0; next < (long) count * rounds; ) {
                R result = waiting.remove(
                        (ordered || waiting.isEmpty())
                                ? (Long) next
                                : waiting.keySet().iterator().next());
                if (result == null) {
                    waiting.putAll(take(arrived, job).results());
                } else {
                    inOrder.accept(result);
                    next++;
                }
            }
        } catch (RuntimeException e) {
            job.cancel();
            throw e;
        }
    }

    @Override
    public void close() {
        if (!context.sc().isStopped()) {
            shares.unpersist(false);
            broadcasts.forEach(Broadcast::destroy);
        }
    }

    private static <R> Answer<R> take(BlockingQueue<Answer<R>> arrived, FutureAction<Boolean> job) {
        try {
            while (true) {
                Answer<R> answer = arrived.poll(100, TimeUnit.MILLISECONDS);
                if (answer != null && answer.failure() != null) {
                    throw answer.failure() instanceof RuntimeException thrown
                            ? thrown
                            : new IllegalStateException(answer.failure());
                } else if (answer != null) {
                    return answer;
                } else if (job.isCompleted() && job.value().get().isFailure()) {
                    Throwable cause = job.value().get().failed().get();
                    throw new InputException(
                            "the Spark job failed: "
                                    + String.valueOf(cause.getMessage())
                                            .lines()
                                            .findFirst()
                                            .orElse(""),
                            cause);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private static final class Work<P, R> extends AbstractFunction1<scala.collection.Iterator<Share<P>>, Answer<R>>
            implements Serializable {
        private static final long serialVersionUID = 1;

        private final int rounds;
        private final Execution.Task<P, R> task;

        Work(int rounds, Execution.Task<P, R> task) {
            this.rounds = rounds;
            this.task = task;
        }

        @Override
        public Answer<R> apply(scala.collection.Iterator<Share<P>> partition) {
            Share<P> share = partition.next();
            Map<Long, R> results = new HashMap<>();
            try {
                for (int part = 0; part < share.parts().size(); part++) {
                    for (int round = share.lane(); round < rounds; round += share.lanes()) {
                        results.put(
                                ((long) share.first() + part) * rounds + round,
                                task.run(share.parts().get(part), round));
                    }
                }
                return new Answer<>(results, null);
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
                return new Answer<>(Map.of(), e);
            }
        }
    }
}
