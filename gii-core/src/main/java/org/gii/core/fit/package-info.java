/** One fit from spec to result: the services that an estimator gets, and the checks and inference that follow it. */
package org.gii.core.fit;
