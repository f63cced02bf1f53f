package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gii.api.Bounds;
import org.gii.api.estimator.Draws;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.compute.numeric.Steps;

/**
 * Follows the criterion's profile along each parameter for which the statistics are not linear over the usual interval.
 * That is always simulated, since a slope that was taken over a long probe may come from far outside the interval.
 * The profile's root is the estimate's move, in standard errors, if the data were like those simulated there.
 *
 * @param intervals the 95% intervals of the parameters along which the criterion is far from quadratic
 * @param flat the changes along which it never rises enough, in those parameters alone to which the data set no limit
 */
record ProfileIntervals(List<Diagnostics.Interval> intervals, List<double[]> flat) {
    private static final double CRITICAL = Estimate.NORMAL_975;

    /** The profile is followed if, at an end of the usual interval, its root is off by this share. */
    private static final double BENT = 0.25;

    /** That first look takes one simulation in so many. */
    private static final int LOOK_SHARE = 4;

    /** It is far from quadratic if an end lies this many times nearer or farther than the usual one. */
    private static final double FAR = 1.5;

    /** It is flat if it has not risen enough at this multiple of the usual distance. */
    private static final double FARTHEST = 16;

    /** Enough data sets to place an end within a tenth of a standard error. */
    private static final double DATA_SETS = 40;

    /** An end is interpolated once it is bracketed by roots this close, or after so many halvings. */
    private static final double STRAIGHT = 1;

    private static final int HALVINGS = 4;

    /** The other parameters take so many steps at most, each at most so many times as long as their slopes say. */
    private static final int STEPS_TO_THE_FLOOR = 6;

    private static final double LONGEST_STEP = 256;

    /**
     * Follows the profiles at a solution.
     *
     * @param estimate the estimate, which lies a little off the solution, and around which the intervals are put
     */
    static ProfileIntervals of(Comparison comparison, Rounds.Solution solution, double[] estimate, Variance sandwich) {
        Profile profile = new Profile(comparison, solution);
        Variance implied = Variance.of(solution.round(), solution.round().covariance(), Double.POSITIVE_INFINITY);
        // The sandwich collapses where the fit reproduces every outcome, as when a covariate separates them.
        IntFunction<double[][]> covariance =
                j -> (implied.standardError(j) > sandwich.standardError(j) ? implied : sandwich).covariance();
        SortedMap<Integer, double[]> bent = profile.bent(usualMoves(covariance, estimate.length, new int[0]));
        int[] level = bent.keySet().stream()
                .mapToInt(j -> j)
                .filter(j -> profile.isLevel(j, CRITICAL * Math.sqrt(covariance.apply(j)[j][j])))
                .toArray();
        if (level.length > 0) {
            bent = profile.bent(usualMoves(covariance, estimate.length, level));
        }
        List<Diagnostics.Interval> intervals = new ArrayList<>();
        SortedMap<Integer, double[]> unlimited = new TreeMap<>();
        bent.forEach((j, usual) -> {
            Parameter parameter = solution.round().local().probes().parameters().get(j);
            Bounds bounds = parameter.bounds();
            Side below = profile.side(j, Matrices.scaled(-1, usual), bounds.lower());
            Side above = profile.side(j, usual, bounds.upper());
            if (below.isEndless() || above.isEndless() || (below.reachesBound() && above.reachesBound())) {
                unlimited.put(j, usual);
            } else if (below.isFar() || above.isFar()) {
                intervals.add(new Diagnostics.Interval(
                        parameter.name(),
                        Math.max(bounds.lower(), estimate[j] - below.length() * usual[j]),
                        Math.min(bounds.upper(), estimate[j] + above.length() * usual[j])));
            }
        });
        int[] concerned = unlimited.keySet().stream().mapToInt(j -> j).toArray();
        return new ProfileIntervals(
                intervals,
                Stream.concat(
                                Arrays.stream(level).mapToObj(j -> Matrices.identity(estimate.length)[j]),
                                unlimited.values().stream()
                                        .map(usual -> Matrices.scatter(
                                                Matrices.select(usual, concerned), concerned, usual.length)))
                        .toList());
    }

    /**
     * Returns, for each parameter, the move to the end of its usual interval, with the others following as they covary.
     *
     * @param held the parameters on a plateau. Their slopes are false, so moving them would make the others look flat.
     */
    private static SortedMap<Integer, double[]> usualMoves(
            IntFunction<double[][]> covarianceFor, int count, int[] held) {
        SortedMap<Integer, double[]> moves = new TreeMap<>();
        for (int j = 0; j < count; j++) {
            double[][] covariance = covarianceFor.apply(j);
            double[] regression =
                    OrderedCholesky.of(Matrices.select(covariance, held)).solve(Matrices.select(covariance[j], held));
            double[] column = Matrices.minus(
                    covariance[j], Matrices.times(covariance, Matrices.scatter(regression, held, count)));
            Arrays.stream(held).forEach(l -> column[l] = 0);
            if (column[j] > 0) {
                moves.put(j, Matrices.scaled(CRITICAL / Math.sqrt(column[j]), column));
            }
        }
        return moves;
    }

    /**
     * One side of an interval, in multiples of the usual distance.
     *
     * @param length how far the end lies; infinite if the profile does not rise enough
     * @param room how far the bound lies
     */
    private record Side(double length, double room) {
        boolean reachesBound() {
            return Double.isInfinite(length);
        }

        boolean isEndless() {
            return reachesBound() && room > FARTHEST;
        }

        boolean isFar() {
            double reached = Math.min(length, room);
            return reached > FAR || reached < 1 / FAR;
        }
    }

    private static final class Profile {
        private final Comparison comparison;
        private final LocalModel local;
        private final double[] point;
        private final Draws draws;
        private double[] centre = new double[0];

        Profile(Comparison comparison, Rounds.Solution solution) {
            Round round = solution.round();
            this.comparison = comparison;
            this.local = round.local();
            this.point = solution.point();
            this.draws = round.budget().forChecks(Math.min(DATA_SETS, round.dataSets()));
        }

        /** Returns those of some parameters' usual moves that meet a bound, or over which the profile is not straight. */
        SortedMap<Integer, double[]> bent(SortedMap<Integer, double[]> usuals) {
            List<double[]> ends = new ArrayList<>(List.<double[]>of(point));
            usuals.values().forEach(usual -> ends.addAll(List.of(at(-1, usual), at(1, usual))));
            Draws few = new Draws(draws.first(), Math.max(1, draws.count() / LOOK_SHARE));
            Iterator<double[]> gaps = List.of(comparison.gapsIfAny(ends, few)).iterator();
            double[] here = gaps.next();
            SortedMap<Integer, double[]> bent = new TreeMap<>();
            usuals.forEach((j, usual) -> {
                double below = root(j, usual, Matrices.minus(gaps.next(), here));
                double above = root(j, usual, Matrices.minus(gaps.next(), here));
                boolean straight = Math.max(Math.abs(below - CRITICAL), Math.abs(above - CRITICAL)) < BENT * CRITICAL;
                if (!straight || local.probes().roomOnBothSides(point, usual) < 1) {
                    bent.put(j, usual);
                }
            });
            return bent;
        }

        /**
         * Tells whether a parameter is on a plateau: moved alone to one side, it never changes the statistics by enough.
         * The profile cannot be higher than that, whatever the slopes say.
         */
        boolean isLevel(int parameter, double usual) {
            Bounds bounds = local.probes().parameters().get(parameter).bounds();
            return DoubleStream.of(-usual, usual)
                    .filter(step -> bounds.contains(point[parameter] + FARTHEST * step))
                    .mapToObj(step -> Matrices.scatter(new double[] {step}, new int[] {parameter}, point.length))
                    .anyMatch(move -> DoubleStream.iterate(
                                    1, multiple -> multiple <= FARTHEST, multiple -> 2 * multiple)
                            .mapToObj(multiple -> local.weights().apply(change(at(multiple, move))))
                            .allMatch(weighted -> Matrices.norm(local.matched(weighted)) < CRITICAL));
        }

        Side side(int parameter, double[] usual, double bound) {
            double room = (bound - point[parameter]) / usual[parameter];
            DoubleUnaryOperator root = multiple -> lowestRoot(parameter, usual, at(multiple, usual));
            return new Side(crossing(root, Math.min(FARTHEST, Probes.SHARE_OF_ROOM * room)), room);
        }

        /**
         * Returns the root at a point, after the other parameters have moved back to the floor of the valley. That may curve away
         * from a straight line, and its wall would pass for a limit that the data set. The slopes are those at the estimate, so
         * each Gauss-Newton step is doubled for as long as that helps, and only a distance that is reached counts: what those
         * slopes promise from there may not exist.
         */
        private double lowestRoot(int parameter, double[] usual, double[] start) {
            double[] best = start;
            double[] change = change(best);
            double straight = root(parameter, usual, change);
            if (!(straight >= CRITICAL && distance(change) > straight * straight + 1)) {
                return straight;
            }
            for (int steps = 0; steps < STEPS_TO_THE_FLOOR && distance(change) >= CRITICAL * CRITICAL; steps++) {
                double[] step = local.step(change);
                double[] others = Matrices.plus(step, -step[parameter] / usual[parameter], usual);
                double[] from = best;
                for (double length = 1; length <= LONGEST_STEP; length *= 2) {
                    double[] next =
                            Steps.inside(local.probes().parameters(), from, Matrices.plus(from, length, others));
                    double[] there = change(next);
                    if (!(distance(there) < distance(change))) {
                        break;
                    }
                    best = next;
                    change = there;
                }
                if (Arrays.equals(best, from)) {
                    break;
                }
            }
            return Math.min(straight, Math.sqrt(distance(change)));
        }

        /** Returns the squared length of the part of a change that the parameters can match. */
        private double distance(double[] change) {
            double[] matched = local.matched(local.weights().apply(change));
            return Matrices.dot(matched, matched);
        }

        private double[] change(double[] other) {
            centre = centre.length == 0 ? comparison.gap(point, draws) : centre;
            return Matrices.minus(comparison.gapsIfAny(List.of(other), draws)[0], centre);
        }

        private double[] at(double multiple, double[] usual) {
            return Steps.inside(local.probes().parameters(), point, Matrices.plus(point, multiple, usual));
        }

        private double root(int parameter, double[] usual, double[] change) {
            return CRITICAL * Math.abs(local.step(change)[parameter] / usual[parameter]);
        }
    }

    /** Returns the multiple of the usual distance at which a root first reaches the critical value; infinite if never. */
    private static double crossing(DoubleUnaryOperator root, double most) {
        double inside = 0;
        double atInside = 0;
        double outside = Math.min(1, most);
        double atOutside = root.applyAsDouble(outside);
        while (atOutside < CRITICAL) {
            if (outside >= most) {
                return Double.POSITIVE_INFINITY;
            }
            inside = outside;
            atInside = atOutside;
            outside = Math.min(most, outside * (outside == 1 ? FAR : 2));
            atOutside = root.applyAsDouble(outside);
        }
        for (int halving = 0; halving < HALVINGS && !(atOutside - atInside < STRAIGHT); halving++) {
            double middle = (inside + outside) / 2;
            double value = root.applyAsDouble(middle);
            if (value < CRITICAL) {
                inside = middle;
                atInside = value;
            } else {
                outside = middle;
                atOutside = value;
            }
        }
        double share = (CRITICAL - atInside) / (atOutside - atInside);
        return inside + (share > 0 ? share : 0.5) * (outside - inside);
    }
}
