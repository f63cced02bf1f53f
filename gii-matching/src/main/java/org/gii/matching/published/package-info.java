/** Statistics from a publication, which stand in for micro data. */
package org.gii.matching.published;
