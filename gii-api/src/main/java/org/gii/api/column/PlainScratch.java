package org.gii.api.column;

/**
 * A thread's columns for what one loop hands to the next. {@link PlainElementary} uses only the first four, so its callers
 * may keep the others. Nobody writes to {@code zeros}.
 */
record PlainScratch(
        double[] exponent,
        double[] reduced,
        double[] quotient,
        double[] series,
        double[] first,
        double[] second,
        double[] zeros) {
    private static final ThreadLocal<PlainScratch> OF_THREAD = new ThreadLocal<>();

    /** Returns this thread's columns, which are replaced only if they are shorter than n. */
    static PlainScratch ofLength(int n) {
        PlainScratch work = OF_THREAD.get();
        if (work == null || work.first.length < n) {
            double[][] all = new double[7][n];
            work = new PlainScratch(all[0], all[1], all[2], all[3], all[4], all[5], all[6]);
            OF_THREAD.set(work);
        }
        return work;
    }
}
