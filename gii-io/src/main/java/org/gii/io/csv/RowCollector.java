package org.gii.io.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.Locale;
import org.gii.io.table.Reading;
import org.gii.io.table.Row;
import org.jspecify.annotations.Nullable;

/** Receives the fields that FastCSV finds, and puts them in one reused row. */
final class RowCollector extends CsvCallbackHandler<Row> {
    private static final int LONGEST_LINE = 1 << 24;

    private final Reading job;
    private final boolean mergesDelimiters;
    private final Row row = new Row();

    RowCollector(Reading job, boolean mergesDelimiters) {
        this.job = job;
        this.mergesDelimiters = mergesDelimiters;
    }

    int line() {
        return row.line();
    }

    @Override
    protected void beginRecord(long line) {
        if (line > Reading.MOST_ROWS) {
            throw job.error(row.line(), "the file has more lines than the limit");
        } else if (line % 1024 == 0) {
            job.requireNotCancelled();
        }
        row.start((int) line);
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
        if (row.size() == Reading.MOST_COLUMNS || row.length() > LONGEST_LINE) {
            throw job.error(
                    row.line(),
                    String.format(
                            Locale.ROOT,
                            "the line is past the limit of %,d cells or %,d characters; "
                                    + "check that it is a table with a row on each line",
                            Reading.MOST_COLUMNS,
                            LONGEST_LINE));
        }
        if (quoted && row.size() == 0) {
            row.markQuoted();
        }
        if (length > 0 || quoted || !mergesDelimiters) {
            row.add(text, offset, length);
        }
    }

    @Override
    protected @Nullable Row buildRecord() {
        return row.length() == 0 ? null : row;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.size();
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {
        // The parser is not asked to look for comments.
    }

    @Override
    protected void setEmpty() {
        // The row is empty already.
    }
}
