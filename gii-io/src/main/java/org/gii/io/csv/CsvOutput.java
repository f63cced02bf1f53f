package org.gii.io.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.io.table.FormulaGuard;

/** Writes rows of text and numbers as CSV that R, Python, Stata and spreadsheets all read. */
public final class CsvOutput {
    private final CsvWriter writer;

    /** Starts writing. Each row reaches {@code out} at once. */
    public CsvOutput(Writer out) {
        writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(out);
    }

    /** Writes a table with its header. */
    public static void write(Table table, Writer out) {
        CsvOutput csv = new CsvOutput(out);
        csv.row(table.columns().stream().map(Column::name).toList());
        List<Column> columns = table.columns().stream()
                .map(column -> column.isCoded() ? column.spelt() : column)
                .toList();
        Object[] cells = new Object[table.columns().size()];
        for (int row = 0; row < table.rows(); row++) {
            for (int j = 0; j < cells.length; j++) {
                Column column = columns.get(j);
                double value = column.value(row);
                cells[j] = column.isNumeric() || Double.isNaN(value) ? Double.valueOf(value) : column.text(row);
            }
            csv.row(Arrays.asList(cells));
        }
    }

    /** Writes a row, in which whatever is not a number is text. */
    public void row(List<?> cells) {
        CsvWriter.CsvWriterRecord row = writer.writeRecord();
        for (Object cell : cells) {
            if (cell instanceof Double number) {
                row.writeField(exact(number));
            } else {
                row.writeField(cell instanceof Number ? cell.toString() : FormulaGuard.add(cell.toString()));
            }
        }
        row.endRecord();
    }

    private static String exact(double number) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "NA" : number > 0 ? "Inf" : "-Inf";
        }
        long whole = (long) number;
        return Math.abs(number) < 1e15 && Double.compare((double) whole, number) == 0
                ? Long.toString(whole)
                : Double.toString(number);
    }
}
