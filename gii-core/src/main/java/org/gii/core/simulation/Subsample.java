package org.gii.core.simulation;

import java.util.Arrays;
import org.gii.api.numeric.SplitMix;

/** Picks some of a sample's units, or repeats them to make more. */
final class Subsample {
    /** A rare covariate keeps about this many of its units, which is enough to place its coefficient roughly. */
    private static final double UNITS_OF_A_COVARIATE = 30;

    private Subsample() {}

    static int[] even(int all, int wanted) {
        int[] taken = new int[wanted];
        Arrays.setAll(taken, i -> (int) ((long) i * all / wanted));
        return taken;
    }

    /**
     * Picks fewer units, one from each stretch of the sample, and more often those on which a rare covariate rests.
     *
     * @param leverages each unit's largest share in the variation of a covariate
     */
    static int[] keepingRare(double[] leverages, int wanted) {
        double usual = (double) wanted / leverages.length;
        double[] chances = Arrays.stream(leverages)
                .map(leverage -> Math.max(usual, Math.min(1, UNITS_OF_A_COVARIATE * leverage)))
                .toArray();

        double spacing = Arrays.stream(chances).sum() / wanted;
        int[] taken = new int[wanted];
        double reached = chances[0];
        for (int i = 0, unit = 0; i < wanted; i++) {
            // A fixed stride could fall in step with a design, such as a treatment of every other unit.
            double place = (i + (SplitMix.at(0, i) >>> 11) * 0x1p-53) * spacing;
            while (unit < chances.length - wanted + i && (reached <= place || (i > 0 && unit == taken[i - 1]))) {
                reached += chances[++unit];
            }
            taken[i] = unit;
        }
        return taken;
    }
}
