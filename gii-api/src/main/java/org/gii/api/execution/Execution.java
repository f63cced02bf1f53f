package org.gii.api.execution;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/** Runs independent tasks, and hands their results over in a fixed order, so that sums do not depend on the timing. */
public interface Execution {
    /** Makes some parts of a job, such as blocks of data, available to the workers until the result is closed. */
    <P extends Serializable> Parts<P> distribute(List<P> parts);

    /**
     * Runs a task once on each of some small parts that take long, such as the replications of a study. The consumer gets
     * one result at a time, in any order, so that none need wait behind a slow one.
     */
    default <P extends Serializable, R> void runEach(List<P> parts, Task<P, R> task, Consumer<R> asFinished) {
        try (Parts<P> held = distribute(parts)) {
            held.run(1, task, asFinished);
        }
    }

    /** Offers some code to each of this process's workers, for when it is idle. None need ever run it. */
    default void offer(Runnable help) {}

    /**
     * Parts of a job that the workers hold.
     *
     * @param <P> the type of a part
     */
    interface Parts<P> extends AutoCloseable {
        /**
         * Runs a task {@code rounds} times on every part. The consumer gets one result at a time, ordered by part and
         * then by round. What a task or the consumer throws ends the work and is thrown from here.
         */
        <R> void run(int rounds, Task<P, R> task, Consumer<R> inOrder);

        /** Releases the parts. */
        @Override
        default void close() {}
    }

    /**
     * Work without side effects, which may run on another machine and more than once. Its result is serializable.
     *
     * @param <P> the type of a part
     * @param <R> the type of a result
     */
    @FunctionalInterface
    interface Task<P, R> extends Serializable {
        /** Does one round of the work on one part. */
        R run(P part, int round);
    }
}
