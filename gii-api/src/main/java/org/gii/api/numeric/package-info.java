/** Arithmetic on small matrices, least squares that passes over collinear columns, and numbers from a key. */
package org.gii.api.numeric;
