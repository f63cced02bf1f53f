/** Arithmetic on columns of numbers, the inner loop of every simulation. */
package org.gii.api.column;
