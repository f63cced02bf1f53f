/**
 * The simulator of Geweke, Hajivassiliou and Keane for the probability that a normal vector lies in a rectangle. Use
 * {@link org.gii.sml.ghk.MultivariateNormal} for a probability, and {@link org.gii.sml.ghk.Ghk} for the terms of a
 * likelihood and their gradients.
 */
package org.gii.sml.ghk;
