/** What every other package shares: the error for bad input, bounds, and progress reports. */
package org.gii.api;
