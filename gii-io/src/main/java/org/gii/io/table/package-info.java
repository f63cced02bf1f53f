/** What the readers of all data formats share: their keys, their limits, and the way from cells to columns. */
package org.gii.io.table;
