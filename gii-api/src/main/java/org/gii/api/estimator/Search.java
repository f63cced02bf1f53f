package org.gii.api.estimator;

/** An immutable request to minimize a {@link Criterion}. The spec's {@code [optimizer]} table overrides its defaults. */
public final class Search {
    private final String stage;
    private final double[] start;
    private final String optimizer;
    private final double tolerance;
    private final int starts;
    private final int steps;

    private Search(String stage, double[] start, String optimizer, double tolerance, int starts, int steps) {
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
        return new Search(stage, start, optimizer, tolerance, 0, 0);
    }

    /** Returns this search from as many starts as the spec asks for, or else from {@code byDefault} of them. */
    public Search withSeveralStarts(int byDefault) {
        return new Search(stage, start, optimizer, tolerance, byDefault, steps);
    }

    /**
     * Returns this search as an inner solve of the estimator's own: it has one start and at most a number of steps, and
     * the spec's {@code [optimizer]} table does not apply.
     */
    public Search asInnerSolve(int mostSteps) {
        return new Search(stage, start, optimizer, tolerance, 0, mostSteps);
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
        return steps;
    }
}
