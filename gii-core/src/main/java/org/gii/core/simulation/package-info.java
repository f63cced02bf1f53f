/** Evaluating statistics on simulated data: smoothing, draws, blocks, and the passes over them. */
package org.gii.core.simulation;
