package org.gii.simd;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;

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

    /** In an array, whose elements are never taken for constants. */
    private static final MethodHandle[] RUN = {find(OverTwo.class, 2), find(OverThree.class, 3), find(OverFour.class, 4)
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

    private static MethodHandle find(Class<?> loop, int arrays) {
        MethodType type = MethodType.methodType(void.class, Collections.nCopies(arrays, double[].class))
                .appendParameterTypes(int.class);
        try {
            return MethodHandles.lookup().findVirtual(loop, "run", type);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError(loop + " has no method run" + type, impossible);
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
