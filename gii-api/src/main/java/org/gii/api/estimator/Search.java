package org.gii.api.estimator;

import java.util.List;
import org.gii.api.Bounds;

/** An immutable request to minimize a {@link Criterion}. The spec's {@code [optimizer]} table overrides its defaults. */
public final class Search {
    private final String stage;
    private final double[] start;
    private final String optimizer;
    private final double tolerance;
    private final int starts;
    private final int steps;
    private final boolean inner;
    private final List<Bounds> box;

    private Search(
            String stage,
            double[] start,
            String optimizer,
            double tolerance,
            int starts,
            int steps,
            boolean inner,
            List<Bounds> box) {
        this.inner = inner;
        this.box = List.copyOf(box);
        this.stage = stage;
        this.start = start.clone();
        this.optimizer = optimizer;
        this.tolerance = tolerance;
        this.starts = starts;
        this.steps = steps;
    }

    /**
     * Returns a search from one start.
     *
     * @param stage a name for it in progress reports and the optimizer's path
     * @param optimizer the optimizer to use unless the spec names one
     * @param tolerance the expected decrease below which to stop, unless the spec sets one
     */
    public static Search from(String stage, double[] start, String optimizer, double tolerance) {
        return new Search(stage, start, optimizer, tolerance, 0, Integer.MAX_VALUE, false, List.of());
    }

    /** Returns this search from as many starts as the spec asks for, or else from {@code byDefault} of them. */
    public Search withSeveralStarts(int byDefault) {
        return new Search(stage, start, optimizer, tolerance, byDefault, steps, inner, box);
    }

    /**
     * Returns this search as an inner solve of the estimator's own: it has one start and at most a number of steps, and
     * the spec's {@code [optimizer]} table does not apply.
     */
    public Search asInnerSolve(int mostSteps) {
        return new Search(stage, start, optimizer, tolerance, 0, mostSteps, true, box);
    }

    /** Returns this search cut short after some steps, for a slope that holds only near the start. */
    public Search withMostSteps(int mostSteps) {
        return new Search(stage, start, optimizer, tolerance, starts, mostSteps, inner, box);
    }

    /** Returns this search kept within an interval for each parameter, which holds the start and lies within its bounds. */
    public Search within(List<Bounds> intervals) {
        return new Search(stage, start, optimizer, tolerance, starts, steps, inner, intervals);
    }

    /** Returns the intervals of {@link #within}, or none if the parameters' own bounds apply. */
    public List<Bounds> box() {
        return box;
    }

    /** Returns the name of the stage. */
    public String stage() {
        return stage;
    }

    /** Returns a copy of the first start. */
    public double[] start() {
        return start.clone();
    }

    /** Returns the default optimizer's name. */
    public String optimizer() {
        return optimizer;
    }

    /** Returns the default tolerance. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns the default number of starts, or 0 if this search only refines an earlier one and has a single start. */
    public int starts() {
        return starts;
    }

    /** Returns the most steps of an inner solve, or 0 if this is not one. */
    public int innerSteps() {
        return inner ? steps : 0;
    }

    /** Returns the most steps that an optimizer may take on the criterion's slope. */
    public int mostSteps() {
        return steps;
    }
}
