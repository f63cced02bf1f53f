package org.gii.dynamic;

/** A problem has no solution at some parameter values, which only the caller knows by name. */
public final class NoSolution extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoSolution(String message) {
        super(message);
    }
}
