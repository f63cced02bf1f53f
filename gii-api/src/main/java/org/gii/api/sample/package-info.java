/** The data as a model sees them: its outcomes and covariates, as expressions from which statistics are built. */
package org.gii.api.sample;
