package org.gii.core.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.gii.api.Bounds;
import org.gii.api.estimator.Draws;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.core.numeric.Steps;

/**
 * Follows the criterion's profile along each parameter whose usual interval leaves the range in which the statistics are
 * linear. The profile's root is the estimate's move, in standard errors, if the data were like those simulated there.
 *
 * @param intervals the 95% intervals of the parameters along which the criterion is far from quadratic
 * @param flat the changes along which it never rises enough, so that the data set no limit
 */
record ProfileIntervals(List<Diagnostics.Interval> intervals, List<double[]> flat) {
    private static final double CRITICAL = Estimate.NORMAL_975;

    /** The profile is followed if the slopes may change by this share within the usual interval. */
    private static final double SUSPECT_DRIFT = 0.5;

    /** It is followed too if that interval is so many probes long, and rests on an extrapolation. */
    private static final double MEASURED_RANGE = 4;

    /** It is far from quadratic if an end lies this many times nearer or farther than the usual one. */
    private static final double FAR = 1.5;

    /** It is flat if it has not risen enough at this multiple of the usual distance. */
    private static final double FARTHEST = 16;

    /** Enough data sets to place an end within a tenth of a standard error. */
    private static final double DATA_SETS = 40;

    /** An end is interpolated once it is bracketed by roots this close, or after so many halvings. */
    private static final double STRAIGHT = 1;

    private static final int HALVINGS = 4;

    /**
     * Follows the profiles at a solution.
     *
     * @param estimate the estimate, which lies a little off the solution, and around which the intervals are put
     */
    static ProfileIntervals of(Comparison comparison, Rounds.Solution solution, double[] estimate, Variance sandwich) {
        Profile profile = new Profile(comparison, solution);
        LocalModel local = solution.round().local();
        List<Diagnostics.Interval> intervals = new ArrayList<>();
        List<double[]> flat = new ArrayList<>();
        Variance implied = Variance.of(solution.round(), solution.round().covariance(), Double.POSITIVE_INFINITY);
        for (int j = 0; j < estimate.length; j++) {
            // The sandwich collapses where the fit reproduces every outcome, as when a covariate separates them.
            Variance variance = implied.standardError(j) > sandwich.standardError(j) ? implied : sandwich;
            double error = variance.standardError(j);
            double[] usual = Matrices.scaled(CRITICAL / error, variance.covariance()[j]);
            if (error > 0
                    && (local.drift(usual) > SUSPECT_DRIFT
                            || Matrices.norm(local.probes().coordinates(usual)) > MEASURED_RANGE
                            || local.probes().roomOnBothSides(solution.point(), usual) < 1)) {
                Parameter parameter = local.probes().parameters().get(j);
                Bounds bounds = parameter.bounds();
                Side below = profile.side(j, Matrices.scaled(-1, usual), bounds.lower());
                Side above = profile.side(j, usual, bounds.upper());
                if (below.isEndless() || above.isEndless() || (below.reachesBound() && above.reachesBound())) {
                    flat.add(usual);
                } else if (below.isFar() || above.isFar()) {
                    intervals.add(new Diagnostics.Interval(
                            parameter.name(),
                            Math.max(bounds.lower(), estimate[j] - below.length() * usual[j]),
                            Math.min(bounds.upper(), estimate[j] + above.length() * usual[j])));
                }
            }
        }
        return new ProfileIntervals(intervals, flat);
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

        Side side(int parameter, double[] usual, double bound) {
            centre = centre.length == 0 ? comparison.gap(point, draws) : centre;
            double room = (bound - point[parameter]) / usual[parameter];
            DoubleUnaryOperator root = multiple -> {
                double[] at = Steps.inside(local.probes().parameters(), point, Matrices.plus(point, multiple, usual));
                double[] change = Matrices.minus(comparison.gapsIfAny(List.of(at), draws)[0], centre);
                return CRITICAL * Math.abs(local.step(change)[parameter] / usual[parameter]);
            };
            return new Side(crossing(root, Math.min(FARTHEST, Probes.SHARE_OF_ROOM * room)), room);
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
