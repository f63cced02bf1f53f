/** What all forms of a report say, and how they spell numbers. */
package org.gii.io.report;
