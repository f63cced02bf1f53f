package org.gii.api.data;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import org.gii.api.InputException;

/** A column of a panel, addressed by unit and period. */
public final class Variable {
    /** Rows are absent at random, so a look-up beats a branch. Adding −0 changes no number. */
    private static final double[] SHIFT_BY_SIGN_OF_ROW = {-0.0, Double.NaN};

    private final String name;
    private final Table table;
    private final Column column;
    private final int[][] rows;
    private final int[] missing;

    Variable(String name, Table table, Column column, int[][] rows) {
        this.name = name;
        this.table = table;
        this.column = column;
        this.rows = rows;
        this.missing = new int[rows.length];
        for (int period = 0; period < rows.length; period++) {
            for (int row : rows[period]) {
                missing[period] += row < 0 || Double.isNaN(column.value(row)) ? 1 : 0;
            }
        }
    }

    /** Returns the name under which the panel knows this variable. */
    public String name() {
        return name;
    }

    /** Returns the column behind this variable, which knows its labels. */
    public Column column() {
        return column;
    }

    /** Returns a value or code, or NaN if the cell is missing or the unit has no row for the period. */
    public double value(int unit, int period) {
        int row = rows[period][unit];
        return column.value(Math.max(0, row)) + SHIFT_BY_SIGN_OF_ROW[row >>> 31];
    }

    /** Returns the table's row for a unit and period, or -1 if there is none. */
    public int row(int unit, int period) {
        return rows[period][unit];
    }

    /** Returns the number of units that have no value in a period. */
    public int missing(int period) {
        return missing[period];
    }

    /** Tells whether no unit has a value in a period, as is so outside the panel's periods. */
    public boolean isAbsent(int period) {
        return period < 0 || period >= rows.length || missing[period] == rows[period].length;
    }

    /**
     * Checks that the values are quantities.
     *
     * @throws InputException naming a cell of text, if they are not
     */
    public void requireNumbers() {
        if (!column.isNumeric()) {
            int row = column.strayText().orElseGet(() -> firstRow(value -> true).orElse(0));
            throw error(row, "where a number is needed; correct it, or list it in data.missing if it means no value");
        }
    }

    /**
     * Checks every value that is not missing.
     *
     * @param complaint ends the sentence "column 'x' holds 'value' ..."
     * @throws InputException naming the first cell that fails the test
     */
    public void require(DoublePredicate valid, String complaint) {
        OptionalInt row = firstRow(valid.negate());
        if (row.isPresent()) {
            throw error(row.getAsInt(), complaint);
        }
    }

    Variable spelt(String as) {
        return new Variable(as, table, column.spelt(), rows);
    }

    private OptionalInt firstRow(DoublePredicate test) {
        return Arrays.stream(rows)
                .flatMapToInt(Arrays::stream)
                .filter(row -> row >= 0 && !Double.isNaN(column.value(row)) && test.test(column.value(row)))
                .min();
    }

    private InputException error(int row, String complaint) {
        return table.error(row, column, complaint);
    }
}
