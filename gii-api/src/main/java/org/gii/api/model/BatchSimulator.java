package org.gii.api.model;

import java.io.Serializable;
import java.util.Map;

/**
 * A {@link BlackBoxModel}'s simulator that is worth calling only for many individuals at once, such as vectorised code in
 * another process. It gets thousands in a call, from one thread for each fit, and cannot run on a cluster.
 */
@FunctionalInterface
public interface BatchSimulator extends Serializable {
    /**
     * Takes some individuals, who will be simulated at many parameter values.
     *
     * @param inputs each covariate and shock, by period and then by individual; the arrays are only read
     */
    Individuals load(Map<String, double[][]> inputs);

    /** Individuals with their covariates and shocks. */
    @FunctionalInterface
    interface Individuals extends AutoCloseable {
        /**
         * Returns each outcome by period and then by individual, in arrays that the engine may keep and change. An outcome
         * is NaN where it is not seen, and may be anything after an exit.
         */
        Map<String, double[][]> simulate(Map<String, Double> parameters);

        /** Hears that these individuals are needed no more. */
        @Override
        default void close() {}
    }
}
