/** What the engine takes from numerical libraries, in terms of plain arrays. */
package org.gii.compute.numeric;
