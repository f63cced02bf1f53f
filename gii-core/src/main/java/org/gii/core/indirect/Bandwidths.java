package org.gii.core.indirect;

import java.util.List;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.smoothing.Kernel;
import org.gii.api.smoothing.Smoothing;

/** The automatic choices of smoothing and of the number of simulations. */
final class Bandwidths {
    /** With this many, two seeds give estimates about 0.08 standard errors apart. */
    private static final int USUAL_SIMULATIONS = 300;

    /** A small sample gets up to this many, as long as they come to no more than {@link #CHEAP_CELLS}. */
    private static final int MOST_SIMULATIONS = 1000;

    private static final double CHEAP_CELLS = 1.5e6;

    /** With fewer, simulation would add more than 5% to the standard errors. */
    private static final int LEAST_SIMULATIONS = 10;

    private static final double SIMULATED_CELLS = 2e7;

    /** The kernel's standard deviation for a Jacobian from a million cells, as a share of the latent shock's. */
    private static final double JACOBIAN_SPREAD = 0.25;

    private Bandwidths() {}

    /** Returns the number of unit-periods in one simulated data set. */
    static double cells(Estimation estimation) {
        return (double) estimation.sample().panel().units()
                * estimation.sample().panel().periods();
    }

    /** Returns the default M. */
    static int simulations(Estimation estimation) {
        double usual = Math.max(USUAL_SIMULATIONS, Math.min(MOST_SIMULATIONS, CHEAP_CELLS / cells(estimation)));
        return (int) Math.max(LEAST_SIMULATIONS, Math.min(usual, SIMULATED_CELLS / cells(estimation)));
    }

    /** Returns smoothing whose kernel has a given share of the standard deviation of each latent shock at a point. */
    static Smoothing relative(Estimation estimation, double spread, double[] point) {
        Kernel kernel = estimation.kernel(estimation.options().get(GiiOptions.KERNEL));
        return Smoothing.of(
                        kernel,
                        spread / kernel.standardDeviation(),
                        estimation.options().get(GiiOptions.DYNAMICS))
                .withExactSquares()
                .scaledAt(point);
    }

    /** Returns the smoothing for a Jacobian, which narrows at the rate that balances its bias against its noise. */
    static Smoothing forJacobian(Estimation estimation, int simulations, double[] point) {
        return relative(estimation, JACOBIAN_SPREAD * Math.pow(1e6 / (cells(estimation) * simulations), 0.1), point);
    }

    /** Returns two disjoint halves of the simulations; a single simulation gets a second one beside it. */
    static List<Draws> halves(int simulations) {
        return Draws.of(Math.max(2, simulations)).split((simulations + 1) / 2);
    }
}
