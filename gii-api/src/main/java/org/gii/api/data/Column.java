package org.gii.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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

    Column(String name, double[] values, Labels labels) {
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
        // Adding 0 turns -0.0 into 0.0.
        double[] sorted = Arrays.stream(values)
                .filter(v -> !Double.isNaN(v))
                .map(v -> v + 0.0)
                .toArray();
        Arrays.sort(sorted);
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
    }

    /** Returns this column, labels included, with each cell's value replaced by a function of its row. */
    public Column withValues(int size, IntToDoubleFunction valueOfRow) {
        double[] replaced = new double[size];
        Arrays.setAll(replaced, valueOfRow);
        return new Column(name, replaced, labels.withoutStrayRow());
    }
}
