package org.gii.simd;

import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.gii.api.column.ColumnMath;

/** Times vector code against plain code on a sample, which also warms it up, in a small share of the running time. */
final class Races {
    /** A run shorter than this would be over before the compiler's work paid off. */
    private static final long NANOS_BEFORE_FIRST = 4_000_000_000L;

    /** Each race is followed by a rest this many times as long. */
    private static final int REST = 4;

    /** A race that loaded classes or was paused says nothing about the cost of the next. */
    private static final long LONGEST_REST_NANOS = 5_000_000;

    /** Not a whole number of vectors, so that the compiler expects elements to be left over. */
    private static final int LENGTH = 257;

    /** The two forms of a simple loop may come out level, but vector code that is not compiled loses badly. */
    private static final int HANDICAP = 2;

    /** The compiler counts calls as well as turns of a loop, and calls on no elements are almost free. */
    private static final int EMPTY_CALLS = 100;

    /** How the vector form fared. */
    enum Outcome {
        NOT_RUN,
        SLOW,
        FAST
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final double[] sample = new double[LENGTH];
    private final double[][] in = {sample, sample, sample};
    private final double[] out = new double[LENGTH];
    private long notBefore = System.nanoTime() + NANOS_BEFORE_FIRST;

    Races() {
        Arrays.fill(sample, 0.25);
    }

    /** Runs a race, unless another thread is running one or the rest after the last is not over. */
    Outcome run(Operation operation, ColumnMath vector) {
        if (!lock.tryLock()) {
            return Outcome.NOT_RUN;
        }
        try {
            long start = System.nanoTime();
            if (start - notBefore < 0) {
                return Outcome.NOT_RUN;
            }
            operation.apply(ColumnMath.plain(), in, out, LENGTH);
            long between = System.nanoTime();
            operation.apply(vector, in, out, LENGTH);
            long end = System.nanoTime();
            for (int call = 0; call < EMPTY_CALLS; call++) {
                operation.apply(vector, in, out, 0);
            }
            notBefore = end + Math.min(REST * (end - start), LONGEST_REST_NANOS);
            return end - between <= HANDICAP * (between - start) ? Outcome.FAST : Outcome.SLOW;
        } finally {
            lock.unlock();
        }
    }
}
