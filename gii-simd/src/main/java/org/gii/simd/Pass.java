package org.gii.simd;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * Calls a vector loop in such a way that it is compiled on its own. Left alone, Java 17 inlines several loops into one
 * caller, runs out of its budget for inlining partway through one of them, and puts that loop's vectors on the heap.
 * The compiler cannot see through a method handle that is not a constant, and the call costs a few nanoseconds.
 */
final class Pass {
    interface OverTwo {
        void run(double[] a, double[] b, int n);
    }

    interface OverThree {
        void run(double[] a, double[] b, double[] c, int n);
    }

    interface OverFour {
        void run(double[] a, double[] b, double[] c, double[] d, int n);
    }

    interface OverMany {
        void run(double[] a, double[][] others, int count, double[] out, int n);
    }

    /** In an array, whose elements are never taken for constants. */
    private static final MethodHandle[] RUN = {
        find(OverTwo.class), find(OverThree.class), find(OverFour.class), find(OverMany.class)
    };

    private Pass() {}

    static void run(OverTwo loop, double[] a, double[] b, int n) {
        try {
            RUN[0].invokeExact(loop, a, b, n);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    static void run(OverThree loop, double[] a, double[] b, double[] c, int n) {
        try {
            RUN[1].invokeExact(loop, a, b, c, n);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    static void run(OverFour loop, double[] a, double[] b, double[] c, double[] d, int n) {
        try {
            RUN[2].invokeExact(loop, a, b, c, d, n);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    static void run(OverMany loop, double[] a, double[][] others, int count, double[] out, int n) {
        try {
            RUN[3].invokeExact(loop, a, others, count, out, n);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static MethodHandle find(Class<?> loop) {
        try {
            return MethodHandles.lookup().unreflect(loop.getDeclaredMethods()[0]);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("cannot call " + loop, impossible);
        }
    }

    /** The loops declare no checked exception. */
    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }
}
