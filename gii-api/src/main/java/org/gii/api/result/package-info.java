/** What an estimation returns. Everything here is immutable, and a number that is not available is NaN. */
package org.gii.api.result;
