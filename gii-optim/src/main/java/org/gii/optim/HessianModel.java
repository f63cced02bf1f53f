package org.gii.optim;

/** The positive semidefinite stand-in for the Hessian that one line-search descent carries from point to point. */
interface HessianModel {
    /** Returns the matrix for the current point. */
    double[][] at(Iterate current);

    /** Learns from a step. */
    default void moved(Iterate from, Iterate to) {}

    /** Replaces a matrix that rests on guesses or earlier points, and tells whether there was one to replace. */
    default boolean refresh(Iterate current) {
        return false;
    }
}
