package org.gii.api.expr;

/** The standard distribution of a shock. None depends on parameters, so the same draws serve all parameter values. */
public enum Distribution {
    /** Normal with mean 0 and variance 1. */
    NORMAL,
    /** Logistic with location 0 and scale 1, whose variance is π²/3. */
    LOGISTIC,
    /** Type 1 extreme value with location 0 and scale 1, whose mean is Euler's constant. */
    GUMBEL,
    /** Uniform between 0 and 1. */
    UNIFORM
}
