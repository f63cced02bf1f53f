package org.gii.simd;

/**
 * A thread's columns for what one pass hands to the next. The exponential and the logarithm use only {@code exponents},
 * so their callers may keep the first two. Nobody writes to {@code zeros}.
 */
record Scratch(double[] first, double[] second, double[] exponents, double[] zeros) {
    private static final ThreadLocal<Scratch> OF_THREAD = new ThreadLocal<>();

    /** Returns this thread's columns, which are replaced only if they are shorter than n. */
    static Scratch ofLength(int n) {
        Scratch scratch = OF_THREAD.get();
        if (scratch == null || scratch.first.length < n) {
            scratch = new Scratch(new double[n], new double[n], new double[n], new double[n]);
            OF_THREAD.set(scratch);
        }
        return scratch;
    }
}
