package org.gii.core.indirect;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.gii.api.Bounds;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.result.Check;
import org.gii.api.smoothing.Kernel;
import org.gii.api.smoothing.Smoothing;
import org.gii.core.simulation.Streams;

/** The rank of the binding function's Jacobian, found without a fit. */
public final class JacobianRank {
    /** Each parameter moves so far as to shift one unit's statistics by about this many standard deviations. */
    private static final double SHIFT = 0.3;

    private static final double SPREAD = 0.3;

    private JacobianRank() {}

    /** Returns a point near the start at which no coefficient is 0, since zeros hide parameters that are identified. */
    public static double[] genericPoint(Estimation estimation, int simulations) {
        double[] start = estimation.start();
        double[] lengths = linearize(estimation, start, simulations).free().lengths;
        UniformRandomProvider random = Streams.of(estimation.seed(), Streams.Purpose.STARTS, 0);
        double reach = SHIFT * Math.sqrt(estimation.sample().panel().units());
        double[] moved = start.clone();
        for (int j = 0; j < moved.length; j++) {
            if (start[j] == 0) {
                Bounds bounds = estimation.parameters().get(j).bounds();
                moved[j] = Math.min(lengths[j] == 1 ? SHIFT : reach / lengths[j], SHIFT * bounds.upper())
                        * (0.5 + random.nextDouble());
                moved[j] *= !bounds.isBounded() && random.nextBoolean() ? -1 : 1;
            }
        }
        return moved;
    }

    /** Checks that the auxiliary statistics respond to every combination of parameters, by more than simulation noise. */
    public static Check check(Estimation estimation, double[] point, int simulations) {
        List<List<String>> groups =
                Identification.byJacobian(estimation.parameters(), linearize(estimation, point, simulations));
        String names = groups.stream().map(group -> String.join(", ", group)).collect(Collectors.joining("; "));
        return new Check(
                "Jacobian rank",
                groups.isEmpty(),
                groups.isEmpty()
                        ? "full, " + point.length + " of " + point.length + ", near the start values"
                        : "not full near the start values: the auxiliary statistics barely see, or cannot tell apart, "
                                + names);
    }

    private static Linearization linearize(Estimation estimation, double[] point, int simulations) {
        Lens lens =
                new Lens(estimation, estimation.auxiliary("scores", estimation.sample(point, Draws.of(simulations))));
        Kernel kernel = estimation.kernel("logistic");
        Smoothing smoothing = Smoothing.of(kernel, SPREAD / kernel.standardDeviation(), Smoothing.Dynamics.RECURSION)
                .withExactSquares()
                .scaledAt(point);
        return Linearization.of(
                estimation.parameters(),
                point,
                lens,
                lens.modelCovariance(point, Draws.of(simulations)),
                Round.RIDGE,
                Linearization.jacobians(lens, point, smoothing, simulations));
    }
}
