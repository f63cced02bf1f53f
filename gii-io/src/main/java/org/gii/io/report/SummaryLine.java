package org.gii.io.report;

/**
 * A line of a summary.
 *
 * @param label what it is about
 * @param text what there is to say
 */
public record SummaryLine(String label, String text) {}
