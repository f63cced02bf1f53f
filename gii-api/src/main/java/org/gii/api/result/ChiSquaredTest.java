package org.gii.api.result;

import java.io.Serializable;

/**
 * A test whose statistic is asymptotically χ² under its hypothesis.
 *
 * @param hypothesis what is tested, in words or as the user wrote it
 * @param statistic the test statistic
 * @param degreesOfFreedom the number of restrictions
 * @param pValue the probability of a larger statistic if the hypothesis holds
 */
public record ChiSquaredTest(String hypothesis, double statistic, int degreesOfFreedom, double pValue)
        implements Serializable {}
