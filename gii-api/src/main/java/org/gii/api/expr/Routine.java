package org.gii.api.expr;

import java.io.Serializable;

/**
 * Arbitrary code inside a model, which maps parameters and one individual's inputs to outputs. A model that calls one
 * is differentiated by finite differences on common draws. {@code BlackBoxModel} is the convenient way to write one.
 */
public interface Routine extends Serializable {
    /** Returns how many of the operands are parameters. */
    int parameters();

    /** Returns the number of outputs. */
    int outputs();

    /** Does the work that depends on the parameters alone, and returns a function that several threads may call. */
    Prepared prepare(double[] parameters);

    /** A routine at one parameter value. */
    @FunctionalInterface
    interface Prepared {
        /** Fills {@code outputs[k][i]} from {@code inputs[k][i]}, which it only reads, for individuals 0 to n − 1. */
        void run(double[][] inputs, double[][] outputs, int n);
    }
}
