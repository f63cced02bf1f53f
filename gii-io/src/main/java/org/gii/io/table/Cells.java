package org.gii.io.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.ColumnBuilder;
import org.gii.api.data.Layout;
import org.gii.api.data.Remarks;
import org.gii.api.data.Table;
import org.gii.api.spec.Option;

/** Collects the cells of one column, and treats them as the column's part in the layout demands. */
public final class Cells {
    private static final Set<String> INFINITE = Set.of("Inf", "inf", "Infinity", "-Inf", "-inf", "-Infinity");

    private final ColumnBuilder builder;
    private final Marks missing;
    private final boolean time;
    private final boolean identifier;
    private final boolean byValue;
    private char unit;

    private Cells(String name, Marks missing, boolean time, boolean identifier, boolean byValue) {
        this.byValue = byValue;
        builder = new ColumnBuilder(name);
        this.missing = missing;
        this.time = time;
        this.identifier = identifier;
        if (identifier) {
            builder.keepCase();
        }
    }

    /** Starts a column for each name. */
    public static List<Cells> of(Reading job, List<String> header) {
        List<String> names = header.stream().map(Cells::composed).toList();
        // An empty table refuses repeated names, and finds a column just as the full one will.
        Table empty = Table.of(job.name(), names.stream().map(Column::of).toList());
        Function<Option<String>, String> nameOf = key ->
                job.keys().find(key).flatMap(empty::find).map(Column::name).orElse("");
        String time = nameOf.apply(Layout.TIME);
        String id = nameOf.apply(Layout.ID);
        String cluster = nameOf.apply(Layout.CLUSTER);
        List<String> exceptions = job.keys().find(Keys.NOT_MISSING).orElse(List.of());
        Marks all = new Marks(job.keys().find(Keys.MISSING).orElse(List.of()), exceptions);
        // Unit 99 and period 99 exist even where 99 marks a missing answer.
        Marks usual = new Marks(List.of(), exceptions);
        Set<String> numbers;
        try {
            numbers = job.keys().find(Keys.NUMBERS).orElse(List.of()).stream()
                    .map(name -> empty.column(name).name())
                    .collect(Collectors.toSet());
        } catch (InputException e) {
            throw e.under("data." + Keys.NUMBERS.name());
        }
        return names.stream()
                .map(name -> new Cells(
                        name,
                        name.equals(id) || name.equals(time) ? usual : all,
                        name.equals(time),
                        !name.equals(time) && (name.equals(id) || name.equals(cluster)),
                        name.equals(time) || numbers.contains(name)))
                .toList();
    }

    /** Builds the columns, hands them to a maker of tables, and puts the time column's dates in ISO form. */
    public static Table table(Reading job, List<Cells> columns, Function<List<Column>, Table> maker) {
        Table table = maker.apply(
                        columns.stream().map(cells -> cells.builder.build()).toList())
                .remark(columns.stream()
                        .map(cells -> cells.missing)
                        .distinct()
                        .map(Marks::remarks)
                        .reduce(Remarks.NONE, Remarks::plus));
        return job.keys()
                .find(Layout.TIME)
                .flatMap(table::find)
                .map(time -> table.with(TimeColumn.standardize(
                        table,
                        time,
                        job.keys().find(Layout.ID).flatMap(table::find),
                        job.keys().find(Keys.DATE_FORMAT).flatMap(DateOrder::of))))
                .orElse(table);
    }

    /** Tells whether this is the time column. */
    public boolean isTime() {
        return time;
    }

    /** Tells whether the cells name units or clusters, so that 007 and 7 differ. */
    boolean isIdentifier() {
        return identifier;
    }

    /** Tells whether a number has the unit of the column's first, since 5% and 5, or two currencies, do not compare. */
    boolean acceptUnit(char sign) {
        if (unit == 0) {
            unit = sign;
        }
        return unit == sign;
    }

    /** Appends a number; NaN is a missing cell. */
    public void addNumber(double number) {
        builder.addNumber(missing.has(number) ? Double.NaN : number);
    }

    /** Appends a number from text, with the zeros that would tell it from another code. */
    void addNumber(double number, int leadingZeros, int trailingZeros) {
        if (byValue || missing.has(number)) {
            addNumber(number);
        } else {
            builder.addNumber(number, leadingZeros, trailingZeros);
        }
    }

    /** Appends text, unless it marks a missing cell. */
    public void addText(String text) {
        if (missing.has(composed(text))) {
            builder.addMissing();
        } else {
            builder.addText(composed(text));
        }
    }

    /** Appends text from a file without types, where a word may stand for a number. */
    void addWritten(String text) {
        if (text.charAt(0) == '\'') {
            builder.addText(composed(FormulaGuard.remove(text)));
        } else if (!identifier && INFINITE.contains(text) && !missing.has(text)) {
            builder.addNumber(text.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        } else {
            addText(text);
        }
    }

    /** Gives a number a label, which may be one that marks a missing value. */
    public void label(double number, String label) {
        if (missing.isStated(label)) {
            builder.markMissing(number);
        }
        builder.label(number, composed(label));
    }

    /** An accented letter has two spellings in Unicode, which must not make two categories. */
    private static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '\u0300') {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }
}
