package org.gii.likelihood.tape;

import org.gii.api.expr.Node;

/**
 * A variable whose value is 0. If a log-likelihood gains this times g, its derivative is the expectation of g given the
 * outcomes.
 *
 * @param index its place among such variables
 */
public record Tilt(int index) implements Node {}
