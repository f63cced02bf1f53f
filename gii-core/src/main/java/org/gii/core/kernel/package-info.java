/** The built-in smoothing kernels. */
package org.gii.core.kernel;
