package org.gii.compute.random;

import static org.gii.api.numeric.SplitMix.mix;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.gii.api.expr.Distribution;

/** Random streams that depend on their key alone, never on the calls made before. */
public final class Streams {
    private Streams() {}

    /** What a stream is for. Streams of different purposes are independent even if their other keys agree. */
    public enum Purpose {
        SHOCKS(1),
        STARTS(2),
        COVARIATES(3),
        DATA_SET(4),
        FIT(5),
        RESAMPLE(6);

        private final int key;

        Purpose(int key) {
            this.key = key;
        }
    }

    /** Returns the seed for a numbered piece of work, such as one replication. */
    public static long seed(long seed, Purpose purpose, long number) {
        return mix(mix(mix(seed) + purpose.key) + number);
    }

    /** Returns the stream for a numbered piece of work. */
    public static UniformRandomProvider of(long seed, Purpose purpose, long number) {
        long key = seed(seed, purpose, number);
        return RandomSource.XO_RO_SHI_RO_128_PP.create(new long[] {key, mix(key)});
    }

    /** Fills the first {@code n} elements of a column with draws. */
    public static void fill(UniformRandomProvider stream, Distribution distribution, double[] out, int n) {
        if (distribution == Distribution.NORMAL) {
            fillNormal(stream, out, n);
            return;
        }
        for (int i = 0; i < n; i++) {
            // The centre of one of 2^52 cells, so never 0 or 1.
            out[i] = ((stream.nextLong() >>> 12) + 0.5) * 0x1p-52;
        }
        distribution.quantiles(out, n);
    }

    /** The ziggurat is faster than the quantile. */
    private static void fillNormal(UniformRandomProvider stream, double[] out, int n) {
        ZigguratSampler sampler = ZigguratSampler.NormalizedGaussian.of(stream);
        for (int i = 0; i < n; i++) {
            out[i] = sampler.sample();
        }
    }
}
