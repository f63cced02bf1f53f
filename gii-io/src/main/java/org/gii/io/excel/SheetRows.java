package org.gii.io.excel;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Sheet;
import org.gii.api.InputException;
import org.gii.io.table.Keys;
import org.gii.io.table.Reading;
import org.gii.io.table.Row;
import org.gii.io.table.Rows;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, with the values that its cells hold rather than those that they show. */
final class SheetRows implements Rows {
    /** The parts of a number format that are not placeholders: text in quotes, escapes, colours and locales. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    private static final Pattern DATE_PLACEHOLDER = Pattern.compile("(?i)[dy]|mmm");
    private static final int SECONDS_A_DAY = 86_400;
    private static final int LAST_DAY = 2_958_465;

    private final Reading job;
    private final Sheet sheet;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private @Nullable String firstFormula;
    private boolean calculated;

    SheetRows(Reading job, Sheet sheet) {
        this.job = job;
        this.sheet = sheet;
    }

    @Override
    public void scan(Visitor visitor) throws IOException {
        int skip = job.keys().find(Keys.SKIP).orElse(0);
        Row row = new Row();
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = Workbook.attempt(job, sheet::openStream)) {
            Iterator<org.dhatim.fastexcel.reader.Row> stored = stream.iterator();
            int line = 0;
            while (Workbook.attempt(job, stored::hasNext)) {
                job.requireNotCancelled();
                org.dhatim.fastexcel.reader.Row cells = stored.next();
                // The library counts from 0 where a file does not number its rows.
                line = Math.max(line + 1, cells.getRowNum());
                if (line > skip) {
                    row.start(line);
                    cells.forEach(cell -> add(row, cell));
                    if (row.length() > 0 && !visitor.visit(row)) {
                        return;
                    }
                }
            }
        }
    }

    /** Refuses a sheet whose formulas all lack a value, as when a script wrote them. One alone may stand for "". */
    void requireCalculated() {
        if (firstFormula != null && !calculated) {
            throw new InputException(job.name() + ": the formulas, as in cell " + firstFormula
                    + ", have no values; open the workbook in a spreadsheet and save it");
        }
    }

    private void add(Row row, @Nullable Cell cell) {
        if (cell == null) {
            row.add("");
            return;
        }
        if (cell.getFormula() != null) {
            calculated |= cell.getValue() != null;
            firstFormula = firstFormula == null ? cell.getAddress().toString() : firstFormula;
        }
        if (cell.getValue() instanceof BigDecimal stored) {
            double number = Double.parseDouble(cell.getRawValue());
            boolean date = number >= 1 && number <= LAST_DAY && isDate(cell);
            boolean clock = number >= 0 && number < 1 && isClock(cell);
            row.add(
                    number,
                    date
                            ? moment(cell.asDate())
                            : clock
                                    ? LocalTime.MIDNIGHT
                                            .plusSeconds(Math.round(number * SECONDS_A_DAY))
                                            .toString()
                                    : stored.toString());

        } else {
            row.add(cell.getText());
        }
    }

    /** A fraction of a day holds a time only to within rounding. */
    private static String moment(LocalDateTime stored) {
        LocalDateTime time = stored.plusNanos(500_000_000).withNano(0);
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    private static boolean isClock(Cell cell) {
        String format = cell.getDataFormatString();
        return format != null && (format.contains("h:m") || format.contains("H:M"));
    }

    private boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return dateFormats.computeIfAbsent(
                    format,
                    unseen -> DATE_PLACEHOLDER
                            .matcher(LITERALS.matcher(unseen).replaceAll(""))
                            .find());
        }
        // The library has no text for the built-in date formats of East Asia.
        Integer id = cell.getDataFormatId();
        return id != null && ((id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58));
    }

    @Override
    public boolean isRectangular() {
        return false;
    }

    @Override
    public boolean impliesDecimalPoint() {
        return false;
    }
}
