/** Quick checks of a model that need no fit. */
package org.gii.core.check;
