package org.gii.api.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gii.api.InputException;

/** Reads the columns that describe a whole unit: its sampling weight, frequency and cluster. */
final class UnitColumns {
    /** The most unit-periods that frequencies may stand for, since each is simulated on its own. */
    private static final int MOST_COPIES = 20_000_000;

    private UnitColumns() {}

    static double[] weights(Table table, RowIndex index, Column column) {
        for (int row = 0; row < table.rows(); row++) {
            table.requirePresent(row, column);
            if (!column.isNumeric() || column.value(row) < 0 || Double.isInfinite(column.value(row))) {
                throw table.error(column.strayText().orElse(row), column, "but a weight must be a number, 0 or more");
            }
        }
        double[] weights = Arrays.stream(unitRows(table, index, column, "weight"))
                .mapToDouble(column::value)
                .toArray();
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new InputException(table.source() + ": every weight in column '" + column.name() + "' is 0");
        }
        return normalized(weights);
    }

    /** Returns each unit as many times as its frequency says. */
    static int[] copies(Table table, RowIndex index, Column column) {
        for (int row = 0; row < table.rows(); row++) {
            table.requirePresent(row, column);
            if (!column.isNumeric() || column.value(row) < 0 || column.value(row) != Math.rint(column.value(row))) {
                throw table.error(
                        column.strayText().orElse(row),
                        column,
                        "but a frequency must be a whole number, 0 or more; data.weight takes sampling weights");
            }
        }
        double[] counts = Arrays.stream(unitRows(table, index, column, "frequency"))
                .mapToDouble(column::value)
                .toArray();
        double total = Arrays.stream(counts).sum();
        if (total == 0 || total * index.periods() > MOST_COPIES) {
            throw new InputException(table.source() + ": the frequencies in column '" + column.name() + "' add up to "
                    + Labels.format(total) + ", but there must be 1 to " + MOST_COPIES / index.periods()
                    + " units; data.weight takes sampling weights");
        }
        return IntStream.range(0, counts.length)
                .flatMap(unit -> IntStream.generate(() -> unit).limit((long) counts[unit]))
                .toArray();
    }

    static double[] normalized(double[] weights) {
        double mean = Arrays.stream(weights).average().orElseThrow();
        return Arrays.stream(weights).map(weight -> weight / mean).toArray();
    }

    static int[] clusters(Table table, RowIndex index, Column column) {
        int[] ranks = Ranks.of(table, column);
        if (Ranks.count(ranks) < 2) {
            throw new InputException(table.source() + ": column '" + column.name()
                    + "' has one value only, but clustered standard errors need several clusters");
        }
        return Arrays.stream(unitRows(table, index, column, "cluster"))
                .map(row -> ranks[row])
                .toArray();
    }

    /** Returns a row of each unit, having checked that its other rows hold the same value. */
    private static int[] unitRows(Table table, RowIndex index, Column column, String what) {
        int[] first = IntStream.range(0, index.units())
                .map(unit -> index.anyRow(unit, 0))
                .toArray();
        for (int[][] layer : index.rows()) {
            for (int[] rows : layer) {
                for (int unit = 0; unit < rows.length; unit++) {
                    if (rows[unit] >= 0 && column.value(rows[unit]) != column.value(first[unit])) {
                        throw table.error(
                                rows[unit],
                                column,
                                "but '" + column.text(first[unit]) + "' on " + table.place(first[unit])
                                        + "; a unit has one " + what + " in all its rows");
                    }
                }
            }
        }
        return first;
    }
}
