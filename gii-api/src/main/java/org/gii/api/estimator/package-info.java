/** Estimators, and the services of the engine that they build on. The built-in estimators use nothing else. */
package org.gii.api.estimator;
