package org.gii.api.auxiliary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Sample;

/**
 * An auxiliary model whose parameters θ are a function of sums over units. The engine computes the sums, and their
 * derivatives, for observed and simulated data. Arrays of sums follow the order of {@link #statistics()}.
 *
 * <p>{@link #moments} makes the simplest kind. One that has a likelihood implements {@link AuxiliaryLikelihood} too.
 */
public interface AuxiliaryModel {
    /** Returns the model whose parameters are the means over units of some named statistics. */
    static AuxiliaryModel moments(Map<String, Expr> statistics) {
        return new Moments(List.copyOf(statistics.keySet()), List.copyOf(statistics.values()));
    }

    /** Returns the name of each element of θ. */
    List<String> parameterNames();

    /**
     * Returns what each unit adds to each sum, in terms of a {@link Sample}'s outcomes and covariates. An {@link
     * Expr#sum} of products is the cheapest form: the engine then multiplies by the covariates once, not in every
     * simulation.
     */
    List<Expr> statistics();

    /** Returns the estimate of θ from some sums, or nothing if they do not determine it. */
    Optional<Fit> fit(double[] sums);

    /**
     * Returns the estimating equations summed over units: the gradient of the log-likelihood, if there is one. They
     * must be linear in the sums, so a model that needs the number of units has it among its statistics.
     */
    double[] score(double[] parameters, double[] sums);

    /** Returns what the user should know about how the model was built, such as the regressors that it dropped. */
    default List<String> notes() {
        return List.of();
    }

    /**
     * Returns named statistics, if the model offers any, from whose means an estimator may choose those that tell most
     * about the structural parameters, in place of θ. The broadest come first: a search may use only the leading ones,
     * and the first few also serve to test the fit.
     */
    default Map<String, Expr> candidates() {
        return Map.of();
    }

    /** An estimate of θ. */
    interface Fit {
        /** Returns θ. */
        double[] parameters();

        /** Returns the derivative of θ in the direction of a change in the sums. */
        double[] derivative(double[] change);
    }
}
