/** What the web page of a fit shows. */
package org.gii.io.page;
