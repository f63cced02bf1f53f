/** Indirect inference with the model's own likelihood as its auxiliary model. */
package org.gii.core.likelihood;
