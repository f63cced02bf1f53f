/** Data sets drawn from a model, on covariates that are drawn too or taken from a user's data. */
package org.gii.core.synthetic;
