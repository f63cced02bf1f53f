package org.gii.auxiliary.sur;

/** The ways to estimate a system. They agree if its equations share their regressors or their errors are independent. */
public enum Method {
    /** Maximum likelihood: feasible GLS, repeated until it settles. */
    ML,
    /** Least squares, equation by equation. */
    OLS,
    /** One round of generalized least squares, with the covariance of the OLS residuals. */
    FGLS
}
