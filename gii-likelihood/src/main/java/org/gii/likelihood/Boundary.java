package org.gii.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import org.gii.api.Bounds;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.SearchResult;
import org.gii.api.model.Parameter;
import org.gii.api.optim.Optimum;

/**
 * The parameters whose estimates lie at a bound, and a point near them at which a likelihood is regular. At the bound its
 * curvature may be of either sign, or infinite, as it is at a correlation of 1. So each such parameter is moved inwards
 * until the profile has fallen by about a half. That distance serves as its standard error, and the other parameters get
 * theirs from the curvature there.
 *
 * @param errors the distance of each parameter that is held; infinity if the profile never falls, and 0 if it is not held
 * @param inner the maximum over the others, with those held
 */
record Boundary(double[] errors, SearchResult inner) {
    /** A bound that is more than this many standard errors away, with the others known, needs no test. */
    private static final double FAR = 3;

    /** An estimate is at a bound if halving its distance from it lowers the log-likelihood by less than this. */
    private static final double NO_FALL = 0.01;

    /** The falls that pass for a half. */
    private static final double LEAST_FALL = 0.25;

    private static final double MOST_FALL = 1;

    /** The first distance is this share of that at which the parameter starts, and changes by at most so much a try. */
    private static final double FIRST_SHARE = 0.1;

    private static final double MOST_CHANGE = 8;
    private static final int MOST_TRIES = 10;
    private static final double SHARE_OF_RANGE = 0.9;

    /**
     * Looks at the end of a search.
     *
     * @param scoreLengths the root of each parameter's sum of squared scores
     */
    static Boundary of(Estimation estimation, LogLikelihood likelihood, SearchResult minimum, double[] scoreLengths) {
        double[] point = minimum.optimum().point();
        Boundary boundary = new Boundary(new double[point.length], minimum);
        BitSet held = new BitSet();
        for (int j = 0; j < point.length; j++) {
            double end = nearerEnd(estimation.parameters().get(j).bounds(), point[j]);
            if (Double.isFinite(end) && Math.abs(point[j] - end) * scoreLengths[j] < FAR) {
                // Within rounding of a bound the likelihood may be undefined.
                double fall = likelihood.value(with(point, j, (point[j] + end) / 2))
                        - minimum.optimum().value();
                held.set(j, fall < NO_FALL || Double.isInfinite(fall));
            }
        }
        for (int j : held.stream().toArray()) {
            boundary = boundary.inwards(estimation, likelihood, held, j);
        }
        return boundary;
    }

    boolean holds(int parameter) {
        return errors[parameter] > 0;
    }

    /** Tells whether a search has found a maximum. One that presses on a bound may stall there, and has found it all the same. */
    boolean isMaximum(Optimum end) {
        boolean any = Arrays.stream(errors).anyMatch(error -> error > 0 && Double.isFinite(error));
        return end.converged()
                || (any
                        && end.status() == Optimum.Status.STALLED
                        && inner.optimum().converged());
    }

    private Boundary inwards(Estimation estimation, LogLikelihood likelihood, BitSet held, int j) {
        Parameter parameter = estimation.parameters().get(j);
        Bounds bounds = parameter.bounds();
        double[] point = inner.optimum().point();
        double end = nearerEnd(bounds, point[j]);
        double sign = end == bounds.lower() ? 1 : -1;
        double farthest = SHARE_OF_RANGE * (bounds.upper() - bounds.lower());
        double near = Math.abs(point[j] - end);
        double far = Double.POSITIVE_INFINITY;
        double distance = Math.min(farthest, Math.max(2 * near, FIRST_SHARE * Math.abs(parameter.start() - end)));
        for (int tries = 1; ; tries++) {
            SearchResult best = likelihood.profile(estimation, held, with(point, j, end + sign * distance));
            double fall = best.optimum().value() - inner.optimum().value();
            boolean last = tries == MOST_TRIES || (fall < LEAST_FALL && distance == farthest);
            if (fall < -LEAST_FALL || (fall >= LEAST_FALL && fall <= MOST_FALL)) {
                return new Boundary(with(errors, j, distance), best);
            } else if (last) {
                return Double.isFinite(far) && Double.isFinite(fall)
                        ? new Boundary(with(errors, j, distance), best)
                        : new Boundary(with(errors, j, Double.POSITIVE_INFINITY), inner);
            }
            near = fall < LEAST_FALL ? distance : near;
            far = fall < LEAST_FALL ? far : distance;
            double change = Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, Math.sqrt(0.5 / Math.max(0, fall))));
            double next = Math.min(farthest, distance * change);
            distance = next > near && next < far ? next : Math.sqrt(near * far);
        }
    }

    private static double nearerEnd(Bounds bounds, double value) {
        return value - bounds.lower() < bounds.upper() - value ? bounds.lower() : bounds.upper();
    }

    private static double[] with(double[] point, int parameter, double value) {
        double[] changed = point.clone();
        changed[parameter] = value;
        return changed;
    }
}
