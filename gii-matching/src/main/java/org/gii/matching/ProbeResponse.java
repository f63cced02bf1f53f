package org.gii.matching;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.gii.api.numeric.Matrices;

/**
 * How the statistics change along one probe, in each of two independent halves of the simulations. The product of the
 * halves estimates a squared length without the bias that noise would add.
 *
 * @param up the multiple of the step that was taken forwards, which is less than 1 at a bound
 * @param down that which was taken backwards
 * @param above the change forwards, by half
 * @param below the change backwards, by half
 */
record ProbeResponse(double up, double down, double[][] above, double[][] below) {
    ProbeResponse map(UnaryOperator<double[]> linear) {
        return new ProbeResponse(
                up,
                down,
                Arrays.stream(above).map(linear).toArray(double[][]::new),
                Arrays.stream(below).map(linear).toArray(double[][]::new));
    }

    /** Returns the change for one step, in one half. */
    double[] slope(int half) {
        return Matrices.scaled(1 / (up + down), Matrices.minus(above[half], below[half]));
    }

    double[] slope() {
        return Matrices.scaled(0.5, Matrices.plus(slope(0), 1, slope(1)));
    }

    /** Returns a vector that is distributed as the slope's simulation error. */
    double[] noise() {
        return Matrices.scaled(0.5, Matrices.minus(slope(0), slope(1)));
    }

    /** Returns how far the statistics move on the side on which they move more; NaN if they are not numbers. */
    double distance() {
        return Math.sqrt(Math.max(0, Math.max(Matrices.dot(above[0], above[1]), Matrices.dot(below[0], below[1]))));
    }

    /** Returns how far the statistics at the centre lie from the chord, beyond what noise explains. */
    double bend() {
        double[] first = offChord(0);
        double[] second = offChord(1);
        double[] noise = Matrices.minus(first, second);
        double chance = Matrices.dot(noise, noise) / 2 / Math.sqrt(Math.max(1, noise.length));
        return Math.sqrt(Math.max(0, Matrices.dot(first, second) - chance));
    }

    /** Tells whether the whole step was taken on both sides. */
    boolean isCentral() {
        return up == 1 && down == 1;
    }

    private double[] offChord(int half) {
        return Matrices.scaled(1 / (up + down), Matrices.plus(Matrices.scaled(down, above[half]), up, below[half]));
    }
}
