package org.gii.compute.numeric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.estimator.Criterion;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Slope;

/**
 * Coordinates in which a criterion's curvature at the start is near the identity, so that the units and correlations of
 * covariates do not matter to an optimizer. A bounded parameter depends on its own coordinate alone, so bounds stay
 * bounds.
 *
 * @param directions the change in the parameters for a step of 1 in each coordinate
 * @param atOrigin the criterion's slope at the origin, along the directions
 */
public record Scaling(double[] origin, double[][] directions, Slope atOrigin) {
    /** Below this share of its own curvature, what earlier directions leave of one is mostly rounding error. */
    private static final double ILL_CONDITIONED = 1e-7;

    private static final double BLIND = 1e-15;

    public static Scaling of(Criterion criterion, double[] origin, List<Parameter> parameters) {
        double[][] directions = Matrices.identity(origin.length);
        Slope slope = criterion.slope(origin, directions);
        for (int pass = 0; pass < 2 && slope.curvature() != null && Double.isFinite(slope.value()); pass++) {
            double[][] curvature = slope.curvature();
            double[][] change = new double[origin.length][];
            boolean accurate = orthogonalize(curvature, parameters, change);
            directions = Matrices.times(change, directions);
            if (accurate) {
                return new Scaling(
                        origin,
                        directions,
                        new Slope(
                                slope.value(),
                                Matrices.times(change, slope.gradient()),
                                Matrices.sandwich(change, curvature)));
            }
            slope = criterion.slope(origin, directions);
        }
        return new Scaling(origin, directions, slope);
    }

    /** Returns the parameters at some coordinates. */
    public double[] parameters(double[] coordinates) {
        return Matrices.plus(origin, 1, Matrices.times(Matrices.transpose(directions), coordinates));
    }

    /** Returns the bounds of each coordinate. */
    public List<Bounds> bounds(List<Parameter> parameters) {
        return IntStream.range(0, origin.length)
                .mapToObj(j -> {
                    Bounds bounds = parameters.get(j).bounds();
                    return new Bounds(
                            (bounds.lower() - origin[j]) / directions[j][j],
                            (bounds.upper() - origin[j]) / directions[j][j]);
                })
                .toList();
    }

    /** Gram-Schmidt against the unbounded parameters. Fills in the directions, and tells whether they are accurate. */
    private static boolean orthogonalize(double[][] curvature, List<Parameter> parameters, double[][] directions) {
        List<Integer> order = IntStream.range(0, curvature.length)
                .boxed()
                .sorted(Comparator.comparing(j -> parameters.get(j).bounds().isBounded()))
                .toList();
        List<double[]> basis = new ArrayList<>();
        boolean accurate = true;
        for (int j : order) {
            double[] own = new double[curvature.length];
            own[j] = curvature[j][j] > 0 ? 1 / Math.sqrt(curvature[j][j]) : 1;
            double[] direction = own;
            for (double[] earlier : basis) {
                direction =
                        Matrices.plus(direction, -Matrices.dot(earlier, Matrices.times(curvature, direction)), earlier);
            }
            double rest = Matrices.dot(direction, Matrices.times(curvature, direction));
            accurate &= rest > ILL_CONDITIONED || curvature[j][j] == 0;
            directions[j] = rest > BLIND ? Matrices.scaled(1 / Math.sqrt(rest), direction) : own;
            if (rest > BLIND && !parameters.get(j).bounds().isBounded()) {
                basis.add(directions[j]);
            }
        }
        return accurate;
    }
}
