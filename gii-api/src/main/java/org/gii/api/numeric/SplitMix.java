package org.gii.api.numeric;

/** SplitMix64 (Steele, Lea and Flood, 2014) as a function of a counter, for numbers that depend on their key alone. */
public final class SplitMix {
    private static final long INCREMENT = 0x9E3779B97F4A7C15L;

    private SplitMix() {}

    /** Returns the first number of a key's sequence: a bijection that spreads every bit over all. */
    public static long mix(long key) {
        return at(key, 0);
    }

    /** Returns the number at a place in a key's sequence, counted from 0. */
    public static long at(long key, int place) {
        long z = key + (place + 1L) * INCREMENT;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
