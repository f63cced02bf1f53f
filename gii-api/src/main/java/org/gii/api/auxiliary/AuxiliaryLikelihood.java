package org.gii.api.auxiliary;

/**
 * An auxiliary model with a log-likelihood, which the LR criterion needs. Its {@link #fit} need not maximize that
 * likelihood, so long as both estimate the same θ; the standard errors allow for the difference.
 */
public interface AuxiliaryLikelihood extends AuxiliaryModel {
    /** Returns the log-likelihood summed over units, or negative infinity where θ is not admissible. */
    double logLikelihood(double[] parameters, double[] sums);

    /** Returns the information matrix, −H in the paper, summed over units. It is positive semidefinite. */
    double[][] information(double[] parameters, double[] sums);
}
