package org.gii.api.estimator;

import java.util.List;
import org.gii.api.optim.Optimum;
import org.gii.api.result.Diagnostics;

/**
 * The end of a search.
 *
 * @param optimum the best point found, in the model's parameters
 * @param directions directions in parameter space in which the criterion's curvature at the start was the identity
 * @param optima the distinct optima, best first, if there were several starts
 * @param path the points that led to the best
 */
public record SearchResult(
        Optimum optimum, double[][] directions, List<Diagnostics.LocalOptimum> optima, List<Diagnostics.Step> path) {}
