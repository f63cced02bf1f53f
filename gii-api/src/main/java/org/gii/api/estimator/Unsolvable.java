package org.gii.api.estimator;

import org.gii.api.InputException;

/**
 * The model has no solution at some parameter values, as when a fixed point does not exist there. A search rejects such
 * a point. At the start values it is the user's fault, like any other {@link InputException}.
 */
public final class Unsolvable extends InputException {
    private static final long serialVersionUID = 1;

    /** Says what could not be solved, and at which values. */
    public Unsolvable(String message, Throwable cause) {
        super(message, cause);
    }
}
