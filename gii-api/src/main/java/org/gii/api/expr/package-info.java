/**
 * Expressions: what holds for one individual, recorded as a graph. Models, kernels and auxiliary statistics are all
 * written in them, and the engine differentiates and evaluates them for blocks of individuals.
 */
package org.gii.api.expr;
