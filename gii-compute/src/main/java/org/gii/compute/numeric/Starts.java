package org.gii.compute.numeric;

import org.apache.commons.rng.UniformRandomProvider;
import org.gii.api.Bounds;

/** Further start values for a parameter that has bounds. */
public final class Starts {
    private Starts() {}

    /** Returns one of some values spread over a finite range, denser near its ends, where second optima tend to hide. */
    public static double spread(Bounds range, int number, int count, UniformRandomProvider random) {
        double share = (Math.floorMod(number, count) + 0.25 + 0.5 * random.nextDouble()) / count;
        return range.lower() + (range.upper() - range.lower()) * (1 - StrictMath.cos(Math.PI * share)) / 2;
    }

    /** Returns a value with its distance from its only bound multiplied by a factor. */
    public static double stretched(Bounds bounds, double value, double factor) {
        double edge = Double.isFinite(bounds.lower()) ? bounds.lower() : bounds.upper();
        return edge + (value - edge) * factor;
    }
}
