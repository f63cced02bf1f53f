/** The parts of a self-contained web page, charts included. They know nothing of what the page is about. */
package org.gii.io.html;
