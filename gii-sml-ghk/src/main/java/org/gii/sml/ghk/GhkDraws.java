package org.gii.sml.ghk;

import org.gii.api.InputException;
import org.gii.api.numeric.SplitMix;
import org.gii.likelihood.integral.Lattice;

/**
 * The uniform numbers behind a simulation. Those of a unit depend only on the seed and the unit's number, and are
 * independent of those of other units. They are made afresh at each use, so they take no memory. Instances are
 * immutable.
 */
public final class GhkDraws {
    private enum Scheme {
        PSEUDO_RANDOM,
        ANTITHETIC,
        QUASI_RANDOM
    }

    private final Scheme scheme;
    private final int count;
    private final int dimension;
    private final long key;
    private final int[][] lattice;

    private GhkDraws(Scheme scheme, int count, int dimension, long seed) {
        if (count < 1 || dimension < 1) {
            throw new InputException("the number of draws (" + count + ") and their dimension (" + dimension
                    + ") must both be at least 1");
        }
        this.scheme = scheme;
        this.count = count;
        this.dimension = dimension;
        key = SplitMix.mix(seed);
        lattice = scheme == Scheme.QUASI_RANDOM ? Lattice.points(count, rows()) : new int[0][];
    }

    /** Returns {@code count} independent draws per unit, for rectangles of up to the given dimension. */
    public static GhkDraws pseudoRandom(int count, int dimension, long seed) {
        return new GhkDraws(Scheme.PSEUDO_RANDOM, count, dimension, seed);
    }

    /** Returns draws in pairs u and 1 − u. If the count is odd, one has no partner. */
    public static GhkDraws antithetic(int count, int dimension, long seed) {
        return new GhkDraws(Scheme.ANTITHETIC, count, dimension, seed);
    }

    /**
     * Returns the points of a lattice rule, shifted at random for each unit and folded by the tent map (Hickernell,
     * 2002). They are usually far more accurate than independent draws. Any count will do, and a prime is best.
     */
    public static GhkDraws quasiRandom(int count, int dimension, long seed) {
        return new GhkDraws(Scheme.QUASI_RANDOM, count, dimension, seed);
    }

    /** Returns the number of draws per unit. */
    public int count() {
        return count;
    }

    /** Returns the most coordinates that a rectangle may have. */
    public int dimension() {
        return dimension;
    }

    /** Returns the most uniforms that a draw needs: one for each coordinate, and one more if its sign is hidden. */
    int rows() {
        return 2 * dimension;
    }

    /** Fills the first rows with numbers strictly between 0 and 1. A row does not depend on how many are asked for. */
    void fill(long unit, double[][] out, int rows) {
        long unitKey = SplitMix.mix(key + unit);
        for (int row = 0; row < rows; row++) {
            long seed = SplitMix.mix(unitKey + row);
            switch (scheme) {
                case PSEUDO_RANDOM -> fillIndependent(seed, out[row], count);
                case ANTITHETIC -> fillAntithetic(seed, out[row]);
                case QUASI_RANDOM -> fillShifted((int) seed, lattice[row], out[row]);
            }
        }
    }

    private static void fillIndependent(long seed, double[] out, int n) {

        for (int i = 0; i < n; i += 2) {
            long bits = SplitMix.at(seed, i / 2);
            out[i] = Lattice.uniform((int) bits);
            out[Math.min(i + 1, n - 1)] = Lattice.uniform((int) (bits >> 32));
        }
    }

    private void fillAntithetic(long seed, double[] out) {
        int pairs = count / 2;
        fillIndependent(seed, out, count - pairs);
        for (int i = 0; i < pairs; i++) {
            out[count - pairs + i] = 1 - out[i];
        }
    }

    private static void fillShifted(int shift, int[] points, double[] out) {
        for (int i = 0; i < points.length; i++) {
            out[i] = 1 - Math.abs(2 * Lattice.uniform(points[i] + shift) - 1);
        }
    }
}
