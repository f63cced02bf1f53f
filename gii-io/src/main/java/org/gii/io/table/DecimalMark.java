package org.gii.io.table;

import java.io.IOException;
import java.util.Arrays;
import org.gii.io.file.Faults;

/**
 * Reads the numbers of one file, and learns from them whether its decimal mark is a point or a comma. It never guesses:
 * {@code 1,234} is read only if the spec or another cell tells which it is.
 */
final class DecimalMark {
    private final Reading job;
    private final Rows rows;
    private final int[] columns;
    private final Numeral numeral = new Numeral();
    private final boolean stated;
    private boolean known;
    private char mark;
    private String evidence = "";

    /** Starts on rows of which the given columns may hold numbers. */
    DecimalMark(Reading job, Rows rows, int[] columns) {
        this.job = job;
        this.rows = rows;
        this.columns = columns;
        stated = job.keys().has(Keys.DECIMAL);
        known = stated;
        mark = job.keys().find(Keys.DECIMAL).orElse(".").charAt(0);
    }

    char mark() {
        return mark;
    }

    /** Returns the number that a cell of text holds, or NaN if it holds none. */
    double read(Row row, int column) throws IOException {
        double value = row.parse(column, numeral, mark);
        if (stated || (known && !Double.isNaN(value))) {
            return value;
        }
        double otherwise = row.parse(column, numeral, mark == '.' ? ',' : '.');
        if (Double.compare(value, otherwise) == 0) {
            return value;
        } else if (known) {
            throw job.error(
                    row.line(),
                    Faults.quote(row.text(column)) + " and " + evidence
                            + " disagree on the decimal mark; mend one, "
                            + "or set data.decimal = \".\" or \",\" to read the other as text");
        }
        if (!learn(row, column)) {
            rows.scan(
                    later -> later.line() < row.line() || Arrays.stream(columns).noneMatch(c -> learn(later, c)));
        }
        if (!known) {
            throw job.error(
                    row.line(),
                    Faults.quote(row.text(column)) + " may have a decimal mark or a mark of thousands, "
                            + "and no other cell tells; set data.decimal = \".\" or \",\"");
        }
        return row.parse(column, numeral, mark);
    }

    /** Takes the mark from a cell if that shows it. */
    private boolean learn(Row row, int column) {
        if (row.isBlank(column) || row.isNumber(column)) {
            return false;
        }
        boolean point = !Double.isNaN(row.parse(column, numeral, '.'));
        boolean comma = !Double.isNaN(row.parse(column, numeral, ','));
        if (point != comma
                || (point && rows.impliesDecimalPoint() && row.text(column).contains("."))) {
            known = true;
            mark = point ? '.' : ',';
            evidence = Faults.quote(row.text(column)) + " on line " + row.line();
        }
        return known;
    }
}
