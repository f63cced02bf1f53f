package org.gii.io.excel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Table;
import org.gii.io.file.Faults;
import org.gii.io.file.InputFile;
import org.gii.io.table.Grid;
import org.gii.io.table.Keys;
import org.gii.io.table.Reading;
import org.gii.io.table.Rows;

/** Finds the sheet that holds the data, and reads it. */
public final class Workbook {
    private static final int SAMPLE = 50;

    private Workbook() {}

    /** Tells whether the first bytes of a file, as Latin-1 text, are those of a zip archive. */
    public static boolean recognizes(String head) {
        return head.startsWith("PK\3\4");
    }

    /** Reads the sheet that {@code data.sheet} names, or else the only visible one with a table on it. */
    public static Table read(Reading job) throws IOException {
        if (job.file().isCompressed()) {
            throw new InputException(job.name() + " is a zip archive or a workbook inside gzip; unpack it first");
        }
        ReadingOptions options = new ReadingOptions(Archive.verifyAndFindStyles(job), false);
        try {
            return read(job, options);
        } catch (Unreadable e) {
            try (InputFile mended = IsoCells.asText(job.file()).orElseThrow(() -> e)) {
                return read(job.on(mended), options);
            }
        }
    }

    private static Table read(Reading job, ReadingOptions options) throws IOException {
        try (ReadableWorkbook book =
                attempt(job, () -> new ReadableWorkbook(job.file().path().toFile(), options))) {
            List<Sheet> sheets = book.getSheets().toList();
            Sheet sheet = job.keys().has(Keys.SHEET) ? named(job, sheets) : only(job, sheets);
            SheetRows rows = new SheetRows(job, sheet);
            Table table = Grid.read(job, rows);
            rows.requireCalculated();
            return table;
        }
    }

    private static Sheet named(Reading job, List<Sheet> sheets) {
        String name = job.keys().get(Keys.SHEET);
        return sheets.stream()
                .filter(sheet -> name.equalsIgnoreCase(sheet.getName()))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> name.equals(String.valueOf(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() ->
                        job.keys().error(Keys.SHEET, job.name() + ": " + Names.unknown("sheet", name, names(sheets))));
    }

    private static Sheet only(Reading job, List<Sheet> sheets) throws IOException {
        List<Sheet> visible = sheets.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : visible) {
            if (visible.size() == 1 || holdsTable(new SheetRows(job, sheet))) {
                tables.add(sheet);
            }
        }
        if (tables.size() != 1) {
            throw new InputException(job.name() + " has " + (tables.isEmpty() ? "no sheet" : "several sheets")
                    + " with a table; set data.sheet to one of: " + String.join(", ", names(sheets)));
        }
        return tables.get(0);
    }

    /** A sheet of notes seldom has two rows of two cells. */
    private static boolean holdsTable(Rows rows) throws IOException {
        List<Integer> widths = new ArrayList<>();
        rows.scan(row -> widths.add(row.filled()) && widths.size() < SAMPLE);
        return widths.stream().filter(width -> width > 1).count() > 1;
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
    }

    /** Calls the library, which meets content that it does not expect with any kind of exception. */
    static <T> T attempt(Reading job, Call<T> call) {
        try {
            return call.get();
        } catch (IOException | RuntimeException e) {
            job.requireNotCancelled();
            throw new Unreadable(
                    job.name() + " is damaged, or is a kind of workbook that gii cannot read ("
                            + Faults.quote(String.valueOf(e.getMessage()))
                            + "); save it again as an Excel Workbook or as CSV",
                    e);
        }
    }

    private static final class Unreadable extends InputException {
        private static final long serialVersionUID = 1;

        Unreadable(String message, Throwable cause) {
            super(message, cause);
        }
    }

    interface Call<T> {
        T get() throws IOException;
    }
}
