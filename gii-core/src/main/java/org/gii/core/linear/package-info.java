/** Dense linear algebra on plain arrays, done by EJML. */
package org.gii.core.linear;
