package org.gii.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An immutable column of a table. Every cell is a number, with NaN for a missing one. A text column stores codes, and
 * has a label for each; a numeric column may have labels too, as in Stata.
 *
 * <p>A column whose labels are all yes/no or true/false is numeric, with the values 1 and 0.
 */
public final class Column implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final double[] values;
    private final Labels labels;
    private final Padding padding;
    private final boolean coded;

    Column(String name, double[] values, Labels labels) {
        this(name, values, labels, Padding.NONE, false);
    }

    private Column(String name, double[] values, Labels labels, Padding padding, boolean coded) {
        this.padding = padding;
        this.coded = coded;
        this.name = name;
        this.values = values;
        this.labels = labels;
    }

    /** Returns a column with a copy of the numbers. */
    public static Column of(String name, double... numbers) {
        return new Column(name, numbers.clone(), Labels.NONE);
    }

    /** Returns a column of text, in which null is a missing cell. */
    public static Column ofText(String name, List<@Nullable String> cells) {
        ColumnBuilder builder = new ColumnBuilder(name);
        for (String cell : cells) {
            if (cell == null) {
                builder.addMissing();
            } else {
                builder.addText(cell);
            }
        }
        return builder.build();
    }

    /**
     * Returns a column of categories in a given order, as R's factors are.
     *
     * @param codes each cell's place among the labels, from 0, or NaN if it is missing
     */
    public static Column ofCategories(String name, List<String> labels, double... codes) {
        if (Set.copyOf(labels).size() < labels.size()
                || Arrays.stream(codes)
                        .anyMatch(code ->
                                !Double.isNaN(code) && (code < 0 || code >= labels.size() || code != (int) code))) {
            throw new InputException(
                    "column '" + name + "' needs labels that differ, and codes from 0 to " + (labels.size() - 1));
        }
        double[] all = IntStream.range(0, labels.size()).asDoubleStream().toArray();
        return new Column(name, codes.clone(), new Labels(all, List.copyOf(labels), false, -1));
    }

    /** Returns the name in the table's header. */
    public String name() {
        return name;
    }

    /** Returns the number of cells. */
    public int size() {
        return values.length;
    }

    /** Returns a cell's number or code, or NaN if it is missing. */
    public double value(int row) {
        return values[row];
    }

    /** Returns a cell as a user would write it: its label or its number, or {@code NA} if it is missing. */
    public String text(int row) {
        return label(values[row]);
    }

    /** Tells whether the values are quantities, as opposed to codes for text. */
    public boolean isNumeric() {
        return labels.numeric();
    }

    /** Tells whether any value has a label. */
    public boolean isLabelled() {
        return !labels.isEmpty();
    }

    /**
     * Returns the first cell of text in a column that holds mostly numbers. Such a cell is probably a slip, and using
     * the column as categories would hide it.
     */
    public OptionalInt strayText() {
        return labels.strayRow() < 0 ? OptionalInt.empty() : OptionalInt.of(labels.strayRow());
    }

    /** Returns the label of a value or code, or else the number as text. */
    public String label(double value) {
        return labels.label(value);
    }

    /**
     * Returns the value or code that a label or a number stands for, or NaN if there is none. Letter case matters only
     * where it tells two labels apart.
     */
    public double code(String label) {
        return labels.code(label);
    }

    /** Returns the distinct values or codes in rising order, which for text is alphabetical. */
    public double[] distinct() {
        double[] sorted = new double[values.length];
        int count = 0;
        for (double value : values) {
            // Ids come in runs, of which one cell is enough. Adding 0 turns -0.0 into 0.0.
            if (!Double.isNaN(value) && (count == 0 || value != sorted[count - 1])) {
                sorted[count++] = value + 0.0;
            }
        }
        Arrays.sort(sorted, 0, count);
        return IntStream.range(0, count)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
    }

    /** Returns this column, labels included, with each cell's value replaced by a function of its row. */
    public Column withValues(int size, IntToDoubleFunction valueOfRow) {
        double[] replaced = new double[size];
        Arrays.setAll(replaced, valueOfRow);
        return new Column(name, replaced, labels.withStrayRow(-1), size == size() ? padding : Padding.NONE, coded);
    }

    /** Returns the cells of some rows. */
    public Column select(int[] rows) {
        double[] selected = Arrays.stream(rows).mapToDouble(this::value).toArray();
        return new Column(name, selected, labels.selecting(selected), padding.select(rows), coded);
    }

    /** Numbers that were categories only because of a stray text are numbers again once its rows are gone. */
    Column filtered(int[] rows) {
        Column kept = select(rows);
        if (strayText().isEmpty() || kept.strayText().isPresent() || coded) {
            return kept;
        }
        double[] numbers = Arrays.stream(kept.values)
                .map(code -> Double.isNaN(code) ? code : Double.parseDouble(label(code)))
                .toArray();
        return new Column(name, numbers, Labels.NONE, kept.padding, false);
    }

    /** Tells whether cells that are equal as numbers are written differently, as the codes 01 and 1 are. */
    public boolean isCoded() {
        return coded;
    }

    /** Returns this column as text, in which numbers have the zeros with which they were written. */
    public Column spelt() {
        if (padding.isEmpty() && !isNumeric()) {
            return this;
        }
        ColumnBuilder builder = new ColumnBuilder(name);
        for (int row = 0; row < size(); row++) {
            if (Double.isNaN(values[row])) {
                builder.addMissing();
            } else {
                builder.addText(padding.spell(row, text(row)));
            }
        }
        Column text = builder.build();
        return new Column(name, text.values, text.labels.withStrayRow(labels.strayRow()), Padding.NONE, coded);
    }

    Column written(Padding zeros) {
        Column written = new Column(name, values, labels, zeros, zeros.separates(values));
        return written.coded && !isNumeric() ? written.spelt() : written;
    }
}
