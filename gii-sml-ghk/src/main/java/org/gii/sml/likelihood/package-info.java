/**
 * Simulated maximum likelihood for any model whose latent variables are linear in normal shocks. The likelihood is read
 * off the model's own equations, so no model has to state it.
 */
package org.gii.sml.likelihood;
