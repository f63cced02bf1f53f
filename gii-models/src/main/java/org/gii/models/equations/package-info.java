/** Models written as text in the spec. The text is parsed as data, and can do nothing but record equations. */
package org.gii.models.equations;
