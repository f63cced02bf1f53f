package org.gii.likelihood.integral;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.ListSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Builds a rank-1 lattice rule one component at a time (Sloan, Kuo and Joe, 2002), trying a random sample of the
 * multipliers for each.
 */
public final class Lattice {
    private static final int MULTIPLIERS_TRIED = 100;

    /** The weight of the first component; that of the j-th is this over j, as early draws matter most in GHK. */
    private static final double FIRST_WEIGHT = 0.3;

    private Lattice() {}

    /** Returns a row of points for each component, as fractions of 2³² so that sums wrap around. */
    public static int[][] points(int count, int components) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(0L);
        List<Integer> unused = multipliers(count);
        ListSampler.shuffle(random, unused);
        double[] products = new double[count];
        Arrays.fill(products, 1);
        int[][] points = new int[components][];
        for (int j = 0; j < components; j++) {
            // A multiplier used twice would tie two components together, so a small rule goes on as a Latin hypercube.
            points[j] = unused.isEmpty() ? ArraySampler.shuffle(random, row(count, 1)) : takeBest(unused, products);
            for (int i = 0; i < count; i++) {
                products[i] *= 1 + FIRST_WEIGHT / (j + 1) * kernel(points[j][i]);
            }
        }
        return points;
    }

    /** Returns the middle of one of 2³² equal cells, which is never 0, ½ or 1. */
    public static double uniform(int bits) {
        return bits * 0x1p-32 + (0.5 + 0x1p-33);
    }

    /** Lists the numbers prime to the count, up to half of it; the others give mirror images. */
    private static List<Integer> multipliers(int count) {
        BigInteger modulus = BigInteger.valueOf(count);
        return new ArrayList<>(IntStream.rangeClosed(1, count / 2)
                .filter(z -> BigInteger.valueOf(z).gcd(modulus).equals(BigInteger.ONE))
                .boxed()
                .toList());
    }

    /** Removes the multiplier that adds least to the worst-case error, and returns its row. */
    private static int[] takeBest(List<Integer> unused, double[] products) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int tried = 0; tried < Math.min(unused.size(), MULTIPLIERS_TRIED); tried++) {
            int[] row = row(products.length, unused.get(tried));
            double error = 0;
            for (int i = 0; i < row.length; i++) {
                error += products[i] * kernel(row[i]);
            }
            if (error < least) {
                least = error;
                best = tried;
            }
        }
        return row(products.length, unused.remove(best));
    }

    private static int[] row(int count, int multiplier) {
        double spacing = 0x1p32 / count;
        int[] row = new int[count];
        int residue = 0;
        for (int i = 0; i < count; i++) {
            row[i] = (int) (long) (residue * spacing);
            residue += residue < count - multiplier ? multiplier : multiplier - count;
        }
        return row;
    }

    /** Returns 2π² times the second Bernoulli polynomial, the kernel of the Korobov space of smoothness 2. */
    private static double kernel(int point) {
        double x = Integer.toUnsignedLong(point) * 0x1p-32;
        return 2 * Math.PI * Math.PI * (x * (x - 1) + 1.0 / 6);
    }
}
