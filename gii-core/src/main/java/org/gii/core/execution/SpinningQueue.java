package org.gii.core.execution;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A queue whose takers stay awake for a moment, because the passes of a small fit follow faster than a thread wakes. */
final class SpinningQueue extends LinkedBlockingQueue<Runnable> {
    private static final long serialVersionUID = 1;
    private static final long SPIN_NANOS = 1_000_000;

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // Yielding leaves the core to any other work, such as the compiler's.
    public @Nullable Runnable poll(long timeout, TimeUnit unit) throws InterruptedException {
        long deadline = System.nanoTime() + SPIN_NANOS;
        while (isEmpty() && System.nanoTime() - deadline < 0) {
            Thread.yield();
        }
        return super.poll(timeout, unit);
    }
}
