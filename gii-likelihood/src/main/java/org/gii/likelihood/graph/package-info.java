/** Rewrites a model's equations as the log probability of a unit's outcomes, given a few draws. */
package org.gii.likelihood.graph;
