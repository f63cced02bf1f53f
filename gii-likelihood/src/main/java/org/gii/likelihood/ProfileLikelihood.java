package org.gii.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.estimator.Estimation;
import org.gii.api.model.Parameter;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;

/**
 * Finds the parameters along which a likelihood is far from quadratic, and their intervals from its profile.
 *
 * @param inverseHessian the covariance that the likelihood's own curvature gives
 * @param covariance the one that is reported, to which the profile is scaled
 */
record ProfileLikelihood(
        Estimation estimation,
        Likelihood likelihood,
        Maximizer.Peak peak,
        double[][] inverseHessian,
        double[][] covariance) {
    /** An end is far if it lies this many times nearer or farther than the usual one. */
    private static final double FAR = 1.5;

    /** The profile is flat if it has not fallen enough at this multiple of the usual distance. */
    private static final double FARTHEST = 16;

    /** Each parameter takes a pass or two, so beyond this many only the bounded ones are looked at. */
    private static final int MOST_PARAMETERS = 30;

    private static final int MOST_TRIES = 6;

    /** An end is placed once the profile's root is within this share of the critical value. */
    private static final double NEAR = 0.05;

    private static final double SHARE_OF_ROOM = 0.99;

    /** Returns diagnostics with the intervals around an estimate, and with the parameters whose profile is flat. */
    Diagnostics addTo(Diagnostics diagnostics, double[] estimate) {
        if (!diagnostics.unidentified().isEmpty() || !peak.search().optimum().converged()) {
            return diagnostics;
        }
        List<Diagnostics.Interval> intervals = new ArrayList<>();
        List<List<String>> flat = new ArrayList<>();
        for (int j = 0; j < estimate.length; j++) {
            Parameter parameter = estimation.parameters().get(j);
            if (!(inverseHessian[j][j] > 0)
                    || (estimate.length > MOST_PARAMETERS && !parameter.bounds().isBounded())) {
                continue;
            }
            double usual = Estimate.NORMAL_975 * Math.sqrt(covariance[j][j]);
            Side below = new Side(this, j, -usual);
            Side above = new Side(this, j, usual);
            double root = below.rootOnLine();
            if (above.room() > 1 && (Math.abs(root - 1) < NEAR || (!isFar(root) && !isFar(above.rootOnLine())))) {
                continue;
            }
            double down = below.end();
            double up = above.end();
            if (Double.isInfinite(down + up) || (down >= below.room() && up >= above.room())) {
                flat.add(List.of(parameter.name()));
            } else if (isFar(down) || isFar(up)) {
                intervals.add(new Diagnostics.Interval(
                        parameter.name(),
                        down >= below.room() ? parameter.bounds().lower() : estimate[j] - down * usual,
                        up >= above.room() ? parameter.bounds().upper() : estimate[j] + up * usual));
            }
        }
        return diagnostics.withIntervals(intervals).withUnidentified(flat);
    }

    private static boolean isFar(double multiple) {
        return !(multiple > 1 / FAR && multiple < FAR);
    }

    /** One side of one parameter's profile, in multiples of the usual distance. */
    private record Side(ProfileLikelihood profile, int parameter, double usual) {
        double room() {
            Bounds bounds = profile.estimation.parameters().get(parameter).bounds();
            return ((usual > 0 ? bounds.upper() : bounds.lower()) - profile.peak.point()[parameter]) / usual;
        }

        /** Tries the straight line that a quadratic would give, which takes no search. Where one side is near 1, so is the other. */
        double rootOnLine() {
            return room() > 1 ? root(profile.peak.criterion().value(onLine(1))) : 0;
        }

        /** Returns where the profile has fallen enough: the room if it never does, or infinity if there is no bound. */
        double end() {
            double most = Math.min(FARTHEST, SHARE_OF_ROOM * room());
            double inside = 0;
            double outside = Double.POSITIVE_INFINITY;
            double multiple = Math.min(1, most);
            for (int tries = 0; tries < MOST_TRIES; tries++) {
                double root = root(highest(multiple));
                if (Math.abs(root - 1) < NEAR) {
                    return multiple / root;
                } else if (root < 1 && multiple >= most) {
                    return most == FARTHEST ? Double.POSITIVE_INFINITY : room();
                }
                inside = root < 1 ? multiple : inside;
                outside = root < 1 ? outside : multiple;
                double next = multiple * (Double.isInfinite(outside) ? Math.max(FAR, 1 / root) : 1 / root);
                multiple =
                        next > inside && next < outside ? Math.min(most, next) : Math.min(most, (inside + outside) / 2);
            }
            return multiple;
        }

        /** Returns the root of the fall in the log-likelihood, over that at which the interval ends. */
        private double root(double value) {
            double quadratic = usual * usual / profile.inverseHessian[parameter][parameter] / 2;
            return Math.sqrt(Math.max(0, value - profile.peak.value()) / quadratic);
        }

        private double highest(double multiple) {
            double[] line = onLine(multiple);
            double[] axis = profile.peak.point().clone();
            axis[parameter] = line[parameter];
            LogLikelihood atPeak = profile.peak.criterion();
            double onLine = atPeak.value(line);
            double[] start = onLine < atPeak.value(axis) ? line : axis;
            // Draws that suit the maximum would make the likelihood fall too fast away from it.
            LogLikelihood criterion = profile.likelihood.adapts() && Double.isFinite(onLine)
                    ? profile.likelihood.at(profile.peak.level(), start, new double[0][])
                    : atPeak;
            BitSet held = new BitSet();
            held.set(parameter);
            return criterion.profile(profile.estimation, held, start).optimum().value();
        }

        /** Moves the other parameters as their covariance with this one says, but not past their bounds. */
        private double[] onLine(double multiple) {
            double[] point = profile.peak.point().clone();
            double[] along = profile.inverseHessian[parameter];
            for (int j = 0; j < point.length; j++) {
                Bounds bounds = profile.estimation.parameters().get(j).bounds();
                double move = multiple * usual * along[j] / along[parameter];
                point[j] += Math.max(
                        SHARE_OF_ROOM * (bounds.lower() - point[j]),
                        Math.min(SHARE_OF_ROOM * (bounds.upper() - point[j]), move));
            }
            return point;
        }
    }
}
