/** What a fitted model says: predictions, marginal effects and the effects of changes to the covariates. */
package org.gii.core.effects;
