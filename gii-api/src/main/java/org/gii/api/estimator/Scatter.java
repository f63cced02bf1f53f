package org.gii.api.estimator;

import java.io.Serializable;

/**
 * Per-unit scores summed over a sample. The arrays are not copied.
 *
 * @param sum their weighted sum
 * @param products the sum of outer products of their weighted sums within clusters: the middle of a sandwich
 */
public record Scatter(double[] sum, double[][] products) implements Serializable {}
