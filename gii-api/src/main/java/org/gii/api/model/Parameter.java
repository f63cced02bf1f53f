package org.gii.api.model;

import java.io.Serializable;
import org.gii.api.Bounds;
import org.gii.api.InputException;

/**
 * A structural parameter that is to be estimated, an element of the paper's β.
 *
 * @param name its name in specs and results
 * @param start the value from which the search starts
 * @param bounds the interval in which it lies
 */
public record Parameter(String name, double start, Bounds bounds) implements Serializable {
    /** Checks that the start lies inside the bounds. */
    public Parameter {
        if (!bounds.contains(start)) {
            throw new InputException("the start value " + start + " of " + name + " must lie inside " + bounds);
        }
    }
}
