/**
 * The way in and the way out: specs and data files are read, and results are written as JSON, text, CSV, LaTeX and
 * HTML. Whatever is wrong with a file is reported as an {@link org.gii.api.InputException} that names it.
 */
package org.gii.io;
