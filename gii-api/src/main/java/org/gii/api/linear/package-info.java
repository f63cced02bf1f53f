/** The one piece of linear algebra that regressions on sums need and general libraries lack. */
package org.gii.api.linear;
