/** Data: tables as they were read, and panels, which arrange their rows by unit and period. */
package org.gii.api.data;
