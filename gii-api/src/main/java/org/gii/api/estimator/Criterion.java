package org.gii.api.estimator;

import org.gii.api.optim.Slope;

/** A function of the structural parameters to minimize, scaled like minus a log-likelihood. */
public interface Criterion {
    /** Returns the value, or positive infinity where it is undefined. */
    double value(double[] parameters);

    /**
     * Returns the value, with the gradient and curvature along the given directions. Working along directions, rather
     * than transforming afterwards, keeps the curvature accurate when covariates are nearly collinear.
     *
     * @param directions indexed by direction and then by parameter
     */
    Slope slope(double[] parameters, double[][] directions);

    /** Tells whether the optimizer may use the slope. If not, the slope only serves to scale the parameters. */
    default boolean isSmooth() {
        return true;
    }
}
