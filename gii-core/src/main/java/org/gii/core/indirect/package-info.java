/** Generalized indirect inference: the paper's criteria, bias reduction and variance, and the adaptive default. */
package org.gii.core.indirect;
