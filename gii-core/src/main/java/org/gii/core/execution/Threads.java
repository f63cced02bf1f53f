package org.gii.core.execution;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gii.api.InputException;
import org.gii.api.execution.Execution;

/** Runs work on the calling thread and some helpers, which end when they have been idle for a while. */
public final class Threads implements Execution {
    /** Runs everything on the calling thread. */
    public static final Threads CALLER = new Threads(1);

    private static final int IDLE_SECONDS = 5;

    private final int count;
    private final ThreadPoolExecutor helpers;

    /** Sets up for a number of threads, the caller's included. */
    public Threads(int count) {
        if (count < 1) {
            throw new InputException("the number of threads must be at least 1, not " + count);
        }
        this.count = count;
        int size = Math.max(1, count - 1);
        helpers = new ThreadPoolExecutor(
                size, size, IDLE_SECONDS, TimeUnit.SECONDS, new SpinningQueue(), Threads::daemon);
        helpers.allowCoreThreadTimeOut(true);
    }

    @Override
    public <P extends Serializable> Parts<P> distribute(List<P> parts) {
        return new Parts<>() {
            @Override
            public <R> void run(int rounds, Task<P, R> task, Consumer<R> inOrder) {
                int total = Math.multiplyExact(parts.size(), rounds);
                OrderedTasks<R> job = new OrderedTasks<>(
                        total, index -> task.run(parts.get(index / rounds), index % rounds), inOrder);
                for (int helper = 1; helper < Math.min(count, total); helper++) {
                    helpers.execute(job::work);
                }
                job.work();
                job.await();
            }
        };
    }

    @Override
    public void offer(Runnable help) {
        for (int helper = 1; helper < count; helper++) {
            helpers.execute(help);
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "gii-worker");
        thread.setDaemon(true);
        return thread;
    }
}
