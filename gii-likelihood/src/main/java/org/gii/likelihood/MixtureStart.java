package org.gii.likelihood;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Search;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.Steps;

/**
 * The first steps of a search over hidden types. While types are alike, their scores are nearly collinear and their shares
 * hardly matter. A full Newton step then leaves a type with no units, or with one that it fits perfectly, and no slope leads back.
 */
final class MixtureStart {
    /** A parameter is set apart by this many of the standard errors that it would have with one observation. */
    private static final double APART = 0.3;

    private static final double COLLINEAR = 1e-7;

    /** What one unit would tell about the logit of an even share if its type were seen, as in the EM algorithm. */
    private static final double SEEN_TYPE = 0.25;

    private static final int STEPS = 10;
    private static final int MOST_LEGS = 8;

    private final Estimation estimation;
    private final Function<double[], LogLikelihood> near;
    private final int units;

    private MixtureStart(Estimation estimation, Function<double[], LogLikelihood> near) {
        this.estimation = estimation;
        this.near = near;
        this.units = estimation.sample().panel().units();
    }

    /**
     * Returns a start whose types differ: the given one, unless some are equal there.
     *
     * @param near gives the likelihood with draws that suit a point
     */
    static double[] from(Estimation estimation, Function<double[], LogLikelihood> near, double[] start) {
        MixtureStart mixture = new MixtureStart(estimation, near);
        int[] ranks = mixture.ranks(start);
        // With few units any scores look collinear.
        if (near.apply(start).hasFewUnits() || Arrays.stream(ranks).allMatch(rank -> rank == 0)) {
            return start;
        }
        // Far from the data the least difference gives all units to one type, so they are also fitted as one first.
        // They part in both orders, since they cannot swap names where all units begin in one hidden state.
        return Stream.of(start, mixture.afterDampedSteps(start))
                .flatMap(equal -> Stream.of(APART, -APART).map(step -> mixture.apart(equal, ranks, step)))
                .map(mixture::afterDampedSteps)
                .min(Comparator.comparingDouble(mixture::value))
                .orElseThrow();
    }

    /** Counts, for each parameter, the earlier ones whose scores are the same but for a factor, as those of equal types are. */
    private int[] ranks(double[] point) {
        double[][] products = products(point);
        return IntStream.range(0, point.length)
                .map(j -> (int) IntStream.range(0, j)
                        .filter(k ->
                                products[j][k] * products[j][k] > (1 - COLLINEAR) * products[j][j] * products[k][k])
                        .count())
                .toArray();
    }

    private double[] apart(double[] point, int[] ranks, double step) {
        double[][] products = products(point);
        double outcomes = (double) units * estimation.equations().size();
        double[] moved = point.clone();
        Arrays.setAll(
                moved,
                j -> point[j] + (products[j][j] > 0 ? ranks[j] * step * Math.sqrt(outcomes / products[j][j]) : 0));
        moved = Steps.inside(estimation.parameters(), point, moved);
        return Double.isFinite(value(moved)) ? moved : point;
    }

    private double[] afterDampedSteps(double[] start) {
        double[] point = start;
        double value = value(point);
        for (int leg = 0; leg < MOST_LEGS; leg++) {
            double[] next = leg(point);
            double gain = value - value(next);
            point = gain > 0 ? next : point;
            if (!(gain > Maximizer.sameHeight(estimation))) {
                break;
            }
            value -= gain;
        }
        return point;
    }

    /** Adds each parameter's own curvature to it once more (Marquardt, 1963), and at least that of a share. */
    private double[] leg(double[] point) {
        double[][] products = products(point);
        double[] ridge = new double[point.length];
        Arrays.setAll(ridge, j -> Math.max(products[j][j], SEEN_TYPE * units / Math.max(1, point[j] * point[j])));
        Search search = Search.from("types", point, "bfgs", Maximizer.TOLERANCE).asInnerSolve(STEPS);
        return estimation
                .minimize(new Damped(near.apply(point), ridge), search)
                .optimum()
                .point();
    }

    private double value(double[] point) {
        return near.apply(point).value(point);
    }

    private double[][] products(double[] point) {
        return Objects.requireNonNullElse(
                near.apply(point).slope(point, Matrices.identity(point.length)).curvature(),
                new double[point.length][point.length]);
    }
}
