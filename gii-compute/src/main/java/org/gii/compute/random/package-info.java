/** Random streams that depend on their keys alone. */
package org.gii.compute.random;
