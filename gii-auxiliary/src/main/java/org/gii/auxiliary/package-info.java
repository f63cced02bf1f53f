/** The auxiliary models that a spec can name, and the regressors that they derive from a model. */
package org.gii.auxiliary;
