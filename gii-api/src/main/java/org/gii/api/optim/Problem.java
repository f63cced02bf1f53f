package org.gii.api.optim;

import java.util.Collections;
import java.util.List;
import org.gii.api.Bounds;

/**
 * An immutable request to minimize a function. Estimators pose their problems in coordinates in which the Hessian at
 * the start is near the identity, and in which a step of 1 is about one standard error.
 */
public final class Problem {
    private final Objective objective;
    private final double[] start;
    private final List<Bounds> bounds;
    private final double tolerance;
    private final int maxIterations;
    private final Listener listener;

    /** Hears each point that an optimizer accepts. It may throw to end the search. */
    @FunctionalInterface
    public interface Listener {
        /** Reports the point after an iteration, counted from 1, and the value there. */
        void accepted(int iteration, double[] point, double value);
    }

    private Problem(
            Objective objective,
            double[] start,
            List<Bounds> bounds,
            double tolerance,
            int maxIterations,
            Listener listener) {
        if (bounds.size() != start.length) {
            throw new IllegalArgumentException(bounds.size() + " bounds for " + start.length + " variables");
        }
        for (int j = 0; j < start.length; j++) {
            if (!bounds.get(j).contains(start[j])) {
                throw new IllegalArgumentException("start[" + j + "] = " + start[j] + " is outside " + bounds.get(j));
            }
        }
        if (!(tolerance > 0) || maxIterations < 1) {
            throw new IllegalArgumentException("the tolerance and the number of iterations must be positive");
        }
        this.objective = objective;
        this.start = start.clone();
        this.bounds = List.copyOf(bounds);
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        this.listener = listener;
    }

    /** Returns a problem without bounds, with a tolerance of 1e-10 and at most 500 iterations. */
    public static Problem of(Objective objective, double... start) {
        List<Bounds> none = Collections.nCopies(start.length, Bounds.NONE);
        return new Problem(objective, start, none, 1e-10, 500, (iteration, point, value) -> {});
    }

    /** Returns this problem with an interval for each variable. The start must lie strictly inside. */
    public Problem withBounds(List<Bounds> intervals) {
        return new Problem(objective, start, intervals, tolerance, maxIterations, listener);
    }

    /** Returns this problem with another {@link #tolerance()}. */
    public Problem withTolerance(double decrease) {
        return new Problem(objective, start, bounds, decrease, maxIterations, listener);
    }

    /** Returns this problem with another limit on the iterations. */
    public Problem withMaxIterations(int limit) {
        return new Problem(objective, start, bounds, tolerance, limit, listener);
    }

    /** Returns this problem with a listener for the accepted points. */
    public Problem withListener(Listener next) {
        return new Problem(objective, start, bounds, tolerance, maxIterations, next);
    }

    /** Returns the function, which is a {@link SmoothObjective} if it has a gradient. */
    public Objective objective() {
        return objective;
    }

    /** Returns a copy of the first point. */
    public double[] start() {
        return start.clone();
    }

    /** Returns the interval of each variable. The function is evaluated strictly inside them only. */
    public List<Bounds> bounds() {
        return bounds;
    }

    /** Returns the stopping rule: a point is a minimum once the function can be expected to fall by less than this. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns the number of iterations after which to give up. */
    public int maxIterations() {
        return maxIterations;
    }

    /** Returns the listener, which an optimizer calls once for each iteration. */
    public Listener listener() {
        return listener;
    }
}
