package org.gii.io.stata;

/**
 * A column as the file describes it.
 *
 * @param width the bytes that a cell takes
 * @param format how Stata displays it, such as {@code %td}
 * @param labels the name of its value labels, or nothing
 */
record StataColumn(String name, Storage storage, int width, String format, String labels) {}
