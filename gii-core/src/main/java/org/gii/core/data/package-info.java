/** From a table to the panel that a spec describes. */
package org.gii.core.data;
