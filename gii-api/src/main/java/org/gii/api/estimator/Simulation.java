package org.gii.api.estimator;

import org.gii.api.smoothing.Smoothing;

/**
 * What to simulate.
 *
 * @param parameters the parameter values; the array is not copied
 * @param draws the simulations to run
 * @param smoothing how to smooth the choices
 * @param derivatives whether derivatives with respect to the parameters are wanted
 */
public record Simulation(double[] parameters, Draws draws, Smoothing smoothing, boolean derivatives) {
    /** Describes a simulation of the discrete choices, without derivatives. */
    public Simulation(double[] parameters, Draws draws) {
        this(parameters, draws, Smoothing.NONE, false);
    }
}
