/** Likelihoods at rising precision, their maximum and its covariance. */
package org.gii.likelihood;
