/** Bytes and characters from files, whatever they hold. */
package org.gii.io.file;
