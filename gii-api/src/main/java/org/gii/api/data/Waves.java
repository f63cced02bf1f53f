package org.gii.api.data;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.spec.Options;

/** Numbers the rows of each unit in turn, where units do not share their times or have none. */
final class Waves {
    /** The name of the column that this adds. */
    static final String COLUMN = "(wave)";

    private Waves() {}

    /**
     * Returns the wave of each row, from 1. Rows without times are sorted by their cells, outcomes included, so the engine
     * {@linkplain Panel#reordered reorders} them before a fit. Stored checkpoints and results hold hashes of this first order.
     */
    static Column of(Table table, Options layout) {
        int[] unit = Ranks.of(
                table,
                Layout.column(table, layout, Layout.ID)
                        .orElseThrow(() -> layout.error(Layout.WITHIN_UNIT, "this needs data.id too")));
        Optional<long[]> ticks = Layout.column(table, layout, Layout.TIME).map(time -> Ticks.ranked(table, time));
        if (ticks.isEmpty() && layout.has(Layout.ALTERNATIVE)) {
            throw layout.error(Layout.WITHIN_UNIT, "long choice data need data.time too, to tell the cases apart");
        }
        Comparator<Integer> inTime = ticks.map(times -> Comparator.<Integer>comparingLong(row -> times[row]))
                .orElse((a, b) -> compareCells(table, a, b));
        List<Integer> order = IntStream.range(0, table.rows())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(row -> unit[row]).thenComparing(inTime))
                .toList();
        double[] waves = new double[table.rows()];
        int previous = -1;
        for (int row : order) {
            boolean sameUnit = previous >= 0 && unit[previous] == unit[row];
            boolean sameTime = sameUnit && ticks.isPresent() && inTime.compare(previous, row) == 0;
            waves[row] = sameUnit ? waves[previous] + (sameTime ? 0 : 1) : 1;
            previous = row;
        }
        return Column.of(COLUMN, waves);
    }

    /** Returns the waves of rows that stand in their order already, given the unit of each. */
    static Column inTurn(int[] unitOfRow) {
        double[] waves = new double[unitOfRow.length];
        for (int row = 0; row < waves.length; row++) {
            waves[row] = row > 0 && unitOfRow[row] == unitOfRow[row - 1] ? waves[row - 1] + 1 : 1;
        }
        return Column.of(COLUMN, waves);
    }

    private static int compareCells(Table table, int a, int b) {
        for (Column column : table.columns()) {
            int order = Double.compare(column.value(a), column.value(b));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
