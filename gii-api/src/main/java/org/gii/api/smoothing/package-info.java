/** Smoothing, which replaces the steps in simulated choices by differentiable functions. */
package org.gii.api.smoothing;
