package org.gii.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gii.api.data.Table;
import org.gii.io.file.Faults;

/** Makes a table of the rows of a text file or a sheet. */
public final class Grid {
    /** Stands for bytes that the file's encoding does not allow. It is no character, so no text holds it. */
    public static final char UNDECODABLE = '\uFFFF';

    private static final Set<String> TOTALS = Set.of("Total", "TOTAL", "total", "Totals", "Grand Total", "Sum");

    /** What Excel leaves of a long number when it saves it as text. */
    private static final Pattern ROUNDED_ID = Pattern.compile("\\d[.,]\\d{1,5}E\\+[1-9]\\d");

    private final Reading job;
    private final boolean rectangular;
    private final Header header;
    private final int[] named;
    private final List<Cells> columns;
    private final DecimalMark numbers;
    private IntStream.Builder lines = IntStream.builder();
    private int count;
    private int width;
    private int lastLine;
    private int firstTotal;

    private Grid(Reading job, Rows rows) throws IOException {
        this.job = job;
        rectangular = rows.isRectangular();
        header = Header.find(job, rows);
        List<String> names = header.names();
        names.forEach(name -> requireText(header.line(), name));
        named = IntStream.range(0, names.size())
                .filter(c -> !names.get(c).isEmpty())
                .toArray();
        columns = Cells.of(
                job,
                Arrays.stream(named)
                        .mapToObj(c -> FormulaGuard.remove(names.get(c)))
                        .toList());
        int[] numeric = IntStream.range(0, named.length)
                .filter(j -> !columns.get(j).isIdentifier())
                .map(j -> named[j])
                .toArray();
        numbers = new DecimalMark(job, rows, numeric);
    }

    /** Reads all rows. */
    public static Table read(Reading job, Rows rows) throws IOException {
        Grid grid = new Grid(job, rows);
        rows.scan(row -> {
            grid.add(row);
            return true;
        });
        return grid.table();
    }

    private void add(Row row) throws IOException {
        if (row.line() <= header.line() || isAside(row)) {
            return;
        }
        if (rectangular) {
            requireWidth(row);
        }
        lastLine = row.line();
        for (int j = 0; j < named.length; j++) {
            add(row, named[j], columns.get(j));
        }
        lines.add(row.line());
        if (++count % (Reading.CELLS_PER_REPORT / named.length) == 0 && rectangular) {
            // The rest of the file may have longer rows, so only half of those foreseen count as sure.
            long likely = Math.round(count / job.file().shareRead());
            job.requireRoom((count + likely) / 2, likely, named.length);
            job.report(job.file().shareRead());
        }
    }

    /** Tells whether a row is a comment, or has nothing in the named columns. */
    private boolean isAside(Row row) {
        if (rectangular) {
            return row.size() == 1 && named.length > 1 && row.startsWith('#');
        }
        return Arrays.stream(named).allMatch(row::isBlank);
    }

    private void add(Row row, int column, Cells cells) throws IOException {
        if (row.isBlank(column)) {
            cells.addNumber(Double.NaN);
        } else if (row.isNumber(column)) {
            if ((cells.isTime() && !Numeral.isPlain(row.text(column))) || !cells.acceptUnit(Numeral.NO_UNIT)) {
                cells.addText(row.text(column));
            } else {
                cells.addNumber(row.number(column));
            }
        } else {
            double number = cells.isIdentifier() ? row.serial(column) : numbers.read(row, column);
            if (Double.isNaN(number) || !cells.acceptUnit(row.unit(column))) {
                addText(row, column, cells);
            } else {
                cells.addNumber(number, row.leadingZeros(column), row.trailingZeros(column, numbers.mark()));
            }
        }
    }

    private void addText(Row row, int column, Cells cells) {
        String text = row.text(column);
        requireText(row.line(), text);
        if (cells.isIdentifier()
                && text.indexOf('+') > 0
                && ROUNDED_ID.matcher(text).matches()) {
            throw job.error(
                    row.line(),
                    "the id " + Faults.quote(text)
                            + " has lost digits, so distinct ids may have merged; "
                            + "format the column as text and save it again");
        }
        if (column == named[0] && firstTotal == 0 && TOTALS.contains(text)) {
            firstTotal = row.line();
        }
        cells.addWritten(text);
    }

    private void requireText(int line, String text) {
        if (text.indexOf('\0') >= 0) {
            throw job.error(line, "found a zero byte, so the file is damaged or is not CSV, TSV, .dta or .xlsx");
        } else if (text.indexOf(UNDECODABLE) >= 0) {
            throw job.error(
                    line,
                    Faults.quote(text) + " is not in the expected encoding; save the file as UTF-8, or set "
                            + "data.encoding, which for Excel in Western Europe and the Americas is \"windows-1252\"");
        }
    }

    /** Any difference in length may mean that cells have slipped into the wrong columns. */
    private void requireWidth(Row row) {
        int names = header.names().size();
        if (count == 0) {
            width = Math.max(names, row.size());
        }
        boolean surplus = false;
        for (int column = header.cells(); column < row.size(); column++) {
            surplus |= !row.isBlank(column);
        }
        if (surplus || row.size() != width) {
            String other = surplus || count == 0
                    ? "the header on line " + header.line() + " has " + header.cells()
                    : "line " + lastLine + " has " + width;
            String remedy = count == 0
                    ? "if that is not the header, set data.skip; if the cells are split wrongly, set data.delimiter"
                    : row.size() < width
                            ? "complete or delete the line, and check that the file was not cut short"
                            : "put quotes around a cell that holds the delimiter";
            throw job.error(
                    row.line(),
                    "found " + row.size() + (row.size() == 1 ? " cell" : " cells") + ", but " + other + "; " + remedy);
        }
    }

    private Table table() {
        if (count == 0) {
            throw job.error(header.line(), "there are no rows of data below the names of the columns");
        } else if (firstTotal == lastLine) {
            throw job.error(lastLine, "the last row holds totals, which would count as an observation; delete it");
        }
        int[] places = lines.build().toArray();
        lines = IntStream.builder();
        return Cells.table(
                job, columns, built -> Table.of(job.name(), built, places).remark(header.remarks()));
    }
}
