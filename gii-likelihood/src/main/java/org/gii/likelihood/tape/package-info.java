/** Evaluates a log-likelihood on columns, with its derivatives in reverse mode. */
package org.gii.likelihood.tape;
