/** Delimited text. */
package org.gii.io.csv;
