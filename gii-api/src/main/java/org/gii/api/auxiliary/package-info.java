/** Auxiliary models: the lens through which indirect inference compares observed and simulated data. */
package org.gii.api.auxiliary;
