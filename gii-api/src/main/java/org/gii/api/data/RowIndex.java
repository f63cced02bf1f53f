package org.gii.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.spec.Options;

/**
 * The row of each unit, period and alternative.
 *
 * @param rows indexed by alternative, period and unit; -1 where there is no row
 * @param alternatives their names, or none if the data are not long, in which case {@code rows} has one layer
 */
record RowIndex(int[][][] rows, List<String> alternatives) implements Serializable {
    private static final int MOST_PERIODS = 2000;
    private static final int MOST_ALTERNATIVES = 200;

    /** Beyond this many places per row of data, the time column is probably not what the user takes it for. */
    private static final int MOST_PLACES_PER_ROW = 50;

    static RowIndex of(Table table, Options layout) {
        Optional<Column> id = Layout.column(table, layout, Layout.ID);
        Optional<Column> time = Layout.column(table, layout, Layout.TIME);
        Optional<Column> alternative = Layout.column(table, layout, Layout.ALTERNATIVE)
                .map(column -> column.isCoded() ? column.spelt() : column);
        if (id.isEmpty() && (time.isPresent() || alternative.isPresent())) {
            throw layout.error(time.isPresent() ? Layout.TIME : Layout.ALTERNATIVE, "this needs data.id too");
        }
        int[] unit = id.map(column -> Ranks.of(table, column))
                .orElseGet(() -> IntStream.range(0, table.rows()).toArray());
        int units = Ranks.count(unit);
        int[] period = time.map(column -> periods(Ticks.of(table, column, layout), unit, units, layout))
                .orElseGet(() -> new int[table.rows()]);
        int[] layer = alternative.map(column -> Ranks.of(table, column)).orElseGet(() -> new int[table.rows()]);
        int periods = Ranks.count(period);
        int layers = Ranks.count(layer);
        if (layers > MOST_ALTERNATIVES) {
            throw layout.error(
                    Layout.ALTERNATIVE, "the column has " + layers + " values; the limit is " + MOST_ALTERNATIVES);
        }
        if ((long) units * periods > Math.max(1_000_000, (long) MOST_PLACES_PER_ROW * table.rows())) {
            throw tooSparse(layout, periods);
        }

        int[][][] rows = new int[layers][periods][units];
        Arrays.stream(rows).flatMap(Arrays::stream).forEach(ofPeriod -> Arrays.fill(ofPeriod, -1));
        String[] names = new String[layers];
        for (int row = 0; row < table.rows(); row++) {
            int earlier = rows[layer[row]][period[row]][unit[row]];
            if (earlier >= 0) {
                List<Column> keys = Stream.of(id, time, alternative)
                        .flatMap(Optional::stream)
                        .toList();
                throw repeated(table, earlier, row, keys);
            }
            rows[layer[row]][period[row]][unit[row]] = row;
            if (alternative.isPresent() && names[layer[row]] == null) {
                names[layer[row]] = alternative.get().text(row);
            }
        }
        return new RowIndex(rows, alternative.isPresent() ? List.of(names) : List.of());
    }

    int units() {
        return rows[0][0].length;
    }

    int periods() {
        return rows[0].length;
    }

    int anyRow(int unit, int period) {
        for (int[][] layer : rows) {
            if (layer[period][unit] >= 0) {
                return layer[period][unit];
            }
        }
        return -1;
    }

    int[][] rowsOf(int alternative) {
        return rows[alternative];
    }

    /** Returns, for each period and unit, a row that holds the value on which all its alternatives agree. */
    int[][] commonRows(Table table, Column column) {
        if (rows.length == 1) {
            return rows[0];
        }
        int[][] common = new int[periods()][units()];
        for (int period = 0; period < periods(); period++) {
            for (int unit = 0; unit < units(); unit++) {
                int found = -1;
                for (int[][] layer : rows) {
                    int row = layer[period][unit];
                    if (row >= 0 && !Double.isNaN(column.value(row))) {
                        if (found >= 0 && column.value(found) != column.value(row)) {
                            throw table.error(
                                    row,
                                    column,
                                    "but '" + column.text(found) + "' on " + table.place(found)
                                            + "; it is used as a trait of the chooser, so it must be the same for all"
                                            + " alternatives");
                        }
                        found = row;
                    }
                }
                common[period][unit] = found;
            }
        }
        return common;
    }

    /** Returns this index with each unit's periods taken in the order that a function gives for it. */
    RowIndex reordered(IntFunction<int[]> periodsOfUnit) {
        RowIndex copy = select(IntStream.range(0, units()).toArray());
        for (int unit = 0; unit < units(); unit++) {
            int[] order = periodsOfUnit.apply(unit);
            if (!Arrays.equals(
                    Arrays.stream(order).sorted().toArray(),
                    IntStream.range(0, length(unit)).toArray())) {
                throw new IllegalArgumentException("an order must list each of a unit's periods once");
            }
            for (int layer = 0; layer < rows.length; layer++) {
                for (int period = 0; period < order.length; period++) {
                    copy.rows[layer][period][unit] = rows[layer][order[period]][unit];
                }
            }
        }
        return copy;
    }

    RowIndex select(int[] units) {
        int[][][] selected = new int[rows.length][periods()][];
        for (int layer = 0; layer < rows.length; layer++) {
            for (int period = 0; period < periods(); period++) {
                int[] all = rows[layer][period];
                selected[layer][period] =
                        Arrays.stream(units).map(unit -> all[unit]).toArray();
            }
        }
        return new RowIndex(selected, alternatives);
    }

    /**
     * Returns this index with new rows from each unit's last period on.
     *
     * @param copy makes a new row like a given one, and returns it
     */
    RowIndex continued(int[] lengths, IntUnaryOperator copy) {
        RowIndex longer = select(IntStream.range(0, units()).toArray());
        for (int unit = 0; unit < units(); unit++) {
            int last = length(unit) - 1;
            for (int period = last + 1; period < lengths[unit]; period++) {
                for (int layer = 0; layer < rows.length; layer++) {
                    int row = rows[layer][last][unit];
                    longer.rows[layer][period][unit] = row < 0 ? row : copy.applyAsInt(row);
                }
            }
        }
        return longer;
    }

    int length(int unit) {
        int length = periods();
        while (anyRow(unit, length - 1) < 0) {
            length--;
        }
        return length;
    }

    /** Returns the rows in use, by unit, period and alternative. */
    int[] usedRows() {
        IntStream.Builder used = IntStream.builder();
        forEachRow((layer, period, unit) -> used.add(rows[layer][period][unit]));
        return used.build().toArray();
    }

    /** Returns the unit of each of {@link #usedRows()}. */
    int[] unitsOfUsedRows() {
        IntStream.Builder units = IntStream.builder();
        forEachRow((layer, period, unit) -> units.add(unit));
        return units.build().toArray();
    }

    /** Returns the index into a table of the {@link #usedRows()} alone. */
    RowIndex compacted() {
        RowIndex copy = select(IntStream.range(0, units()).toArray());
        int[] next = {0};
        forEachRow((layer, period, unit) -> copy.rows[layer][period][unit] = next[0]++);
        return copy;
    }

    private interface Visitor {
        void visit(int layer, int period, int unit);
    }

    private void forEachRow(Visitor visitor) {
        for (int unit = 0; unit < units(); unit++) {
            for (int period = 0; period < periods(); period++) {
                for (int layer = 0; layer < rows.length; layer++) {
                    if (rows[layer][period][unit] >= 0) {
                        visitor.visit(layer, period, unit);
                    }
                }
            }
        }
    }

    private static int[] periods(long[] ticks, int[] unit, int units, Options layout) {
        long[] first = new long[units];
        Arrays.fill(first, Long.MAX_VALUE);
        for (int row = 0; row < ticks.length; row++) {
            first[unit[row]] = Math.min(first[unit[row]], ticks[row]);
        }
        // The step is the largest that divides every distance within a unit, so biennial waves have no gaps.
        long step = 0;
        for (int row = 0; row < ticks.length && step != 1; row++) {
            step = gcd(ticks[row] - first[unit[row]], step);
        }
        int[] period = new int[ticks.length];
        for (int row = 0; row < ticks.length; row++) {
            long steps = (ticks[row] - first[unit[row]]) / Math.max(1, step);
            if (steps >= MOST_PERIODS) {
                throw tooSparse(layout, steps + 1);
            }
            period[row] = (int) steps;
        }
        return period;
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    private static InputException tooSparse(Options layout, long periods) {
        return layout.error(
                Layout.TIME,
                "a unit's times span " + periods + " periods, counting the gaps; the limit is " + MOST_PERIODS
                        + ", with rows for 1 in " + MOST_PLACES_PER_ROW + " of them. If the times are waves that follow"
                        + " each other, set data.consecutive = true; if each unit has times of its own, set data.consecutive-within-unit = true");
    }

    private static InputException repeated(Table table, int first, int second, List<Column> keys) {
        String shared = keys.stream()
                .map(column -> column.name() + " = " + column.text(second))
                .collect(Collectors.joining(", "));
        String remedy = keys.size() == 1
                ? "set data.time for a panel, or data.alternative for long choice data"
                : "remove or correct one of them";
        return new InputException(table.source() + ": " + table.place(first) + " and " + table.place(second)
                + " both have " + shared + "; " + remedy);
    }
}
