package org.gii.core.indirect;

import java.util.List;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.smoothing.Kernel;
import org.gii.api.smoothing.Smoothing;

/** The smoothing and the halves of the simulations with which a staged fit measures its Jacobian. */
final class Bandwidths {
    private Bandwidths() {}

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

    /** Returns two disjoint halves of the simulations; a single simulation gets a second one beside it. */
    static List<Draws> halves(int simulations) {
        return Draws.of(Math.max(2, simulations)).split((simulations + 1) / 2);
    }
}
