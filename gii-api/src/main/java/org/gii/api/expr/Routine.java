package org.gii.api.expr;

import java.io.Serializable;
import java.util.Arrays;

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

    /** A routine that the engine runs on many blocks and simulations at once. Its inputs must not depend on parameters. */
    interface Batched extends Routine {
        /** Takes the inputs of n individuals, which it only reads. */
        Batch load(double[][] inputs, int n);

        @Override
        default Prepared prepare(double[] parameters) {
            return (inputs, outputs, n) -> {
                try (Batch batch = load(
                        Arrays.stream(inputs)
                                .map(column -> Arrays.copyOf(column, n))
                                .toArray(double[][]::new),
                        n)) {
                    double[][] results = batch.run(parameters);
                    for (int k = 0; k < outputs.length; k++) {
                        System.arraycopy(results[k], 0, outputs[k], 0, n);
                    }
                }
            };
        }
    }

    /** A routine with the inputs of some individuals. */
    interface Batch extends AutoCloseable {
        /** Returns a new array for each output. */
        double[][] run(double[] parameters);

        @Override
        void close();
    }
}
