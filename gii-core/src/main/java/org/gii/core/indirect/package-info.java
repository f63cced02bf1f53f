/** Generalized indirect inference: the estimator's keys, and the paper's criteria, bias reduction and variance. */
package org.gii.core.indirect;
