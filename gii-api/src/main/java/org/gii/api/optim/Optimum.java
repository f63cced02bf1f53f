package org.gii.api.optim;

/**
 * Where a search ended.
 *
 * @param point the best point found; the array is not copied
 * @param value the function's value there
 * @param status why the search ended
 * @param iterations the number of steps taken
 */
public record Optimum(double[] point, double value, Status status, int iterations) {
    /** Why a search ended. */
    public enum Status {
        /** The stopping rule was met. */
        CONVERGED,
        /** No step lowered the function, although the stopping rule was not met. */
        STALLED,
        /** The iterations ran out. */
        ITERATION_LIMIT
    }

    /** Tells whether the stopping rule was met. */
    public boolean converged() {
        return status == Status.CONVERGED;
    }
}
