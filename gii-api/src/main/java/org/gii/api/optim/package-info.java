/** Minimization with bounds. Nothing here knows of econometrics: a problem goes in and an optimum comes out. */
package org.gii.api.optim;
