package org.gii.dynamic;

import com.google.common.base.Throwables;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets the threads that need one result work on it together, instead of waiting for the first. It starts none of its own,
 * so a solution uses the cores that the fit was given, on a cluster's workers too.
 */
final class Crew {
    private static final long PAUSE_NANOS = 20_000;

    private final AtomicBoolean led = new AtomicBoolean();
    private volatile boolean done;
    private volatile Batch batch = new Batch(0, task -> {});
    private volatile @Nullable Throwable failure;

    /** Returns when some work is done: the first caller leads it, and the others help with its batches. */
    void join(Runnable work) {
        if (led.compareAndSet(false, true)) {
            try {
                attempt(work);
            } finally {
                batch = new Batch(0, task -> {});
                done = true;
            }
        }
        help();
        rethrow();
    }

    /** Helps with the batches until the work is done. */
    void help() {
        while (!done) {
            batch.work();
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Runs numbered tasks in any order, for the leader. */
    void forEach(int count, IntConsumer task) {
        Batch own = new Batch(count, task);
        batch = own;
        own.work();
        while (own.finished.get() < count) {
            Thread.onSpinWait();
        }
        rethrow();
    }

    private void attempt(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    private void rethrow() {
        Throwable thrown = failure;
        if (thrown != null) {
            Throwables.throwIfUnchecked(thrown);
        }
    }

    private final class Batch {
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger taken = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();

        Batch(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        void work() {
            while (taken.get() < count) {
                int next = taken.getAndIncrement();
                if (next < count) {
                    attempt(() -> task.accept(next));
                    finished.incrementAndGet();
                }
            }
        }
    }
}
