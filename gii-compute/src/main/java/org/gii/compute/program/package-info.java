/** Straight-line code on columns: how it is built from expressions, differentiated, scheduled and run. */
package org.gii.compute.program;
