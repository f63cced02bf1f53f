package org.gii.api.estimator;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A range of simulations. Each has its own draws, which depend only on the seed, its number and the unit, so ranges that
 * overlap share draws and others are independent.
 *
 * @param first the number of the first simulation
 * @param count the number of simulations, M in the paper
 */
public record Draws(int first, int count) implements Serializable {
    /** Checks that there is at least one simulation. */
    public Draws {
        if (count < 1) {
            throw new IllegalArgumentException("there must be at least one simulation, not " + count);
        }
    }

    /** Returns the first {@code count} simulations. */
    public static Draws of(int count) {
        return new Draws(0, count);
    }

    /**
     * Returns simulations whose draws are the same for every seed, and independent of any seed's own. They are for the
     * choices that define an estimator, such as its statistics and weights, which should not change with the seed.
     *
     * @param first the number of the first among such simulations, from 0
     */
    public static Draws fixed(int first, int count) {
        return new Draws(Integer.MIN_VALUE + first, count);
    }

    /** Cuts this range into the fewest nearly equal ranges of at most {@code most} simulations. */
    public List<Draws> split(int most) {
        int pieces = (count + most - 1) / most;
        IntUnaryOperator edge = piece -> (int) ((long) count * piece / pieces);
        return IntStream.range(0, pieces)
                .mapToObj(p -> new Draws(first + edge.applyAsInt(p), edge.applyAsInt(p + 1) - edge.applyAsInt(p)))
                .toList();
    }
}
