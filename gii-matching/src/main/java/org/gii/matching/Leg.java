package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Slope;
import org.gii.compute.numeric.SingularValues;

/**
 * What an optimizer minimizes between two measurements of the weights and the Jacobian: half the squared length of the
 * part of the gap that the parameters can match. Any growth of the rest is added, so that no leg ends at a worse fit,
 * and so is a penalty that keeps the leg within a radius, as in the method of Levenberg and Marquardt.
 */
final class Leg implements Criterion {
    /** Too little damping to hold back any direction that is seen. */
    private static final double LEAST_DAMPING = 1e-5;

    private final Comparison comparison;
    private final LocalModel local;
    private final Draws draws;
    private final double[] from;
    private final double[][] columns;
    private final double[][] penalty;
    private final double allowed;
    private final Map<List<Double>, double[]> gaps = new HashMap<>();

    /**
     * Sets up a leg from a point near that of a local model.
     *
     * @param gap the gap there, with the given draws
     * @param radius how many probes long the leg should be at most
     * @param leeway by how much the unmatched part may grow for free, as noise alone would make it
     */
    Leg(
            Comparison comparison,
            LocalModel local,
            Draws draws,
            double[] from,
            double[] gap,
            double radius,
            double leeway) {
        this.comparison = comparison;
        this.local = local;
        this.draws = draws;
        this.columns = Arrays.stream(local.columns()).map(local::matched).toArray(double[][]::new);
        this.penalty =
                penalty(local, damping(columns, local.matched(local.weights().apply(gap)), radius));
        this.allowed = local.unmatched(gap) + leeway;
        this.from = from;
        gaps.put(key(from), gap);
    }

    double[] gap(double[] point) {
        return gaps.computeIfAbsent(key(point), unseen -> comparison.gap(point, draws));
    }

    @Override
    public double value(double[] point) {
        double[] gap = gap(point);
        double[] matched = local.matched(local.weights().apply(gap));
        double[] at = coordinates(point);
        double value = Matrices.dot(matched, matched)
                + Math.max(0, local.unmatched(gap) - allowed)
                + Matrices.dot(at, Matrices.times(penalty, at));
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value / 2;
    }

    @Override
    public Slope slope(double[] point, double[][] directions) {
        double value = value(point);
        if (Double.isInfinite(value)) {
            return Slope.undefined(directions.length);
        }
        double[][] along =
                Arrays.stream(directions).map(local.probes()::coordinates).toArray(double[][]::new);
        double[][] images = Matrices.times(along, columns);
        double[] matched = local.matched(local.weights().apply(gap(point)));
        return new Slope(
                value,
                Matrices.plus(
                        Matrices.times(images, matched),
                        1,
                        Matrices.times(along, Matrices.times(penalty, coordinates(point)))),
                Matrices.addTo(Matrices.timesTransposed(images, images), 1, Matrices.sandwich(along, penalty)));
    }

    private double[] coordinates(double[] point) {
        return local.probes().coordinates(Matrices.minus(point, from));
    }

    /**
     * Returns the damping of all directions, plus what holds the unseen ones where they are. Those are held in terms of
     * what each parameter does alone, since the probe along a contrast that cancels may be of any length.
     */
    private static double[][] penalty(LocalModel local, double damping) {
        Probes probes = local.probes();
        double[][] penalty = Matrices.scaled(damping, Matrices.identity(probes.count()));
        double[] lengths = local.unseen().isEmpty() ? new double[0] : local.axisLengths();
        List<double[]> held = new ArrayList<>();
        for (double[] unseen : local.unseen()) {
            double[] move = probes.move(unseen);
            Arrays.setAll(move, j -> move[j] * lengths[j] * lengths[j]);
            double[] anchor = Matrices.times(probes.steps(), move);
            held.forEach(earlier -> Matrices.addTo(anchor, -Matrices.dot(earlier, anchor), earlier));
            if (Matrices.norm(anchor) > 0) {
                held.add(Matrices.scaled(1 / Matrices.norm(anchor), anchor));
                penalty = Matrices.plusOuter(penalty, 1 + damping, held.get(held.size() - 1));
            }
        }
        return penalty;
    }

    /** Returns the least damping, within a factor, at which the linear model's step is no longer than the radius. */
    private static double damping(double[][] columns, double[] matched, double radius) {
        SingularValues svd = SingularValues.of(columns);
        double[] gradient = Matrices.times(svd.vectors(), Matrices.times(columns, matched));
        double[] step = new double[gradient.length];
        for (double damping = LEAST_DAMPING; ; damping *= 1.5) {
            for (int i = 0; i < step.length; i++) {
                step[i] = gradient[i] / (svd.values()[i] * svd.values()[i] + damping);
            }
            if (!(Matrices.norm(step) > radius)) {
                return damping;
            }
        }
    }

    private static List<Double> key(double[] point) {
        return Arrays.stream(point).boxed().toList();
    }
}
