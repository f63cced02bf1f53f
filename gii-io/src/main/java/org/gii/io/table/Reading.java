package org.gii.io.table;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.spec.Options;
import org.gii.io.file.InputFile;

/**
 * One reading of a data file.
 *
 * @param file what is read
 * @param keys the spec's {@code [data]} table
 * @param progress who hears how it is going
 * @param heap the number of bytes that the table may take
 */
public record Reading(InputFile file, Options keys, Progress progress, long heap) {
    /** The most columns in a table, which is as many as Stata/MP allows. */
    public static final int MOST_COLUMNS = 120_000;

    /** The most rows in a table, and lines in a file. */
    public static final int MOST_ROWS = 1_000_000_000;

    /** The most characters in a cell. */
    public static final int LONGEST_CELL = 1 << 20;

    /** Roughly the number of cells to read between two reports. */
    public static final int CELLS_PER_REPORT = 1 << 18;

    private static final int STEPS = 1000;

    /** Returns this reading of another file, such as one that was packed in this. */
    public Reading on(InputFile other) {
        return new Reading(other, keys, progress, heap);
    }

    /** Returns the file's name. */
    public String name() {
        return file.name();
    }

    /** Returns a complaint about a line of the file. */
    public InputException error(int line, String complaint) {
        return new InputException(name() + ", line " + line + ": " + complaint);
    }

    /** Reports the share of the file that is read, and stops if asked to. */
    public void report(double share) {
        requireNotCancelled();
        progress.report("reading " + name(), Math.round(share * STEPS), STEPS);
    }

    /** Stops if asked to. */
    public void requireNotCancelled() {
        if (progress.isCancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the reading of " + name() + " was cancelled");
        }
    }

    /** Refuses a table that will not fit, given the rows that it is sure to have and those that it seems to have. */
    public void requireRoom(long sureRows, long likelyRows, int columns) {
        if (bytes(sureRows, columns) > heap) {
            long need = bytes(likelyRows, columns);
            throw tooLarge(
                    String.format(
                            Locale.ROOT, "about %,d rows of %,d columns need %s", likelyRows, columns, size(need)),
                    need);
        }
    }

    /** Returns the complaint about a file that filled the heap unforeseen, as one with much distinct text can. */
    public InputException outOfMemory() {
        return tooLarge("it filled the heap", Math.round(heap / Math.max(0.1, file.shareRead())));
    }

    private InputException tooLarge(String reason, long need) {
        // The fit needs as much again.
        long gigabytes = ((2 * need) >> 30) + 1;
        return new InputException(name() + " is too large for Java's " + size(heap) + " of memory: " + reason
                + "; set GII_JAVA_OPTS=-Xmx" + gigabytes + "g, or save only the columns that the model uses");
    }

    /** Each row has a line number, and one column at a time is held twice. */
    private static long bytes(long rows, int columns) {
        return rows * (Double.BYTES * (columns + 1L) + Integer.BYTES);
    }

    private static String size(long bytes) {
        return String.format(Locale.ROOT, "%,d MB", bytes >> 20);
    }
}
