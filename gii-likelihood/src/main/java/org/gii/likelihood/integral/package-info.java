/** Integrates over those draws, with nodes where each unit's shocks probably lie. */
package org.gii.likelihood.integral;
