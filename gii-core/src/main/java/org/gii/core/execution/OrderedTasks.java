package org.gii.core.execution;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Numbered tasks that several threads claim one at a time, and whose results are consumed in the order of the numbers. */
final class OrderedTasks<R> {
    /** A thread that waits this long for the last task spins: parking and waking would take longer than the task. */
    private static final long SPIN_NANOS = 200_000;

    private final int total;
    private final IntFunction<R> task;
    private final Consumer<R> inOrder;
    private final Map<Integer, R> waiting = new HashMap<>();
    private final AtomicInteger running = new AtomicInteger();
    private int claimed;
    private int consumed;
    private int failedAt = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    OrderedTasks(int total, IntFunction<R> task, Consumer<R> inOrder) {
        this.total = total;
        this.task = task;
        this.inOrder = inOrder;
    }

    /** Runs tasks until none is left to claim. */
    void work() {
        for (int index = claim(); index >= 0; index = claim()) {
            try {
                deliver(index, task.apply(index));
            } catch (RuntimeException | Error e) {
                fail(index, e);
            } finally {
                release();
            }
        }
    }

    /** Waits for the tasks that other threads have claimed, and throws what the earliest failure threw. */
    void await() {
        long deadline = System.nanoTime() + SPIN_NANOS;
        while (running.get() > 0 && System.nanoTime() < deadline) {
            Thread.onSpinWait();
        }
        boolean interrupted = false;
        synchronized (this) {
            while (running.get() > 0) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            if (failure instanceof RuntimeException e) {
                throw e;
            } else if (failure instanceof Error e) {
                throw e;
            }
        }
    }

    private synchronized int claim() {
        if (Thread.currentThread().isInterrupted()) {
            fail(claimed, new CancellationException("interrupted"));
        }
        if (claimed == total || failure != null) {
            return -1;
        }
        running.incrementAndGet();
        return claimed++;
    }

    private synchronized void deliver(int index, R result) {
        waiting.put(index, result);
        for (R next; failure == null && (next = waiting.remove(consumed)) != null; consumed++) {
            inOrder.accept(next);
        }
    }

    private synchronized void fail(int index, Throwable thrown) {
        if (index < failedAt) {
            failedAt = index;
            failure = thrown;
        }
    }

    private synchronized void release() {
        running.decrementAndGet();
        notifyAll();
    }
}
