/** The stored form of a result. */
package org.gii.io.json;
