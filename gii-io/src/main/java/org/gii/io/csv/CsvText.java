package org.gii.io.csv;

import java.io.StringWriter;
import java.util.List;

/**
 * Collects rows of text and numbers as CSV. Numbers keep all their digits, and NaN is {@code NA}. Text that a
 * spreadsheet would run as a formula, or R would take for a missing value, gets an apostrophe in front.
 */
public final class CsvText {
    private final StringWriter text = new StringWriter();
    private final CsvOutput output = new CsvOutput(text);
    private final int width;

    /** Starts with the row of column names. */
    public CsvText(List<String> header) {
        width = header.size();
        output.row(header);
    }

    /** Appends a row with a number or text for each column. */
    public CsvText row(Object... cells) {
        if (cells.length != width) {
            throw new IllegalArgumentException("expected " + width + " cells, but got " + cells.length);
        }
        output.row(List.of(cells));
        return this;
    }

    /** Returns the CSV, with a newline after each row. */
    public String render() {
        return text.toString();
    }
}
