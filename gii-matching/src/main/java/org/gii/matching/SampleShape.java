package org.gii.matching;

import java.util.stream.IntStream;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.compute.program.Program;

/**
 * The size of the data that are compared.
 *
 * @param copies how many data sets one simulation holds side by side, so that a few units still fill the columns
 * @param designEffect the mean squared sampling weight, by which unequal weights raise a variance
 */
record SampleShape(int units, int periods, int copies, double designEffect) {
    /** Returns the shape of a panel, or of a selection of at most some number of its units. */
    static SampleShape of(Panel panel, int mostUnits) {
        int units = Math.min(panel.units(), mostUnits);
        double designEffect = IntStream.range(0, panel.units())
                .mapToDouble(unit -> panel.weight(unit) * panel.weight(unit))
                .average()
                .orElseThrow();
        return new SampleShape(units, panel.periods(), Math.max(1, Program.BLOCK / units), designEffect);
    }

    /** Returns the number of equally weighted units that would be as precise. */
    double effectiveUnits() {
        return units / designEffect;
    }

    /** Returns the number of unit-periods in one data set. */
    double cells() {
        return (double) units * periods;
    }

    /** Returns the number of simulations that hold at least some number of units. */
    int simulationsFor(double wantedUnits) {
        return (int) Math.ceil(wantedUnits / units / copies);
    }

    /** Returns about the degrees of freedom of a covariance from some simulations, which centres each unit on its own mean. */
    double freeUnits(Draws draws) {
        return (draws.count() - 1.0) * copies * units;
    }

    /** Returns the number of data sets in some simulations. */
    double dataSets(Draws draws) {
        return (double) draws.count() * copies;
    }
}
