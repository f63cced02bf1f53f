package org.gii.core.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.numeric.SplitMix;

/**
 * Puts the rows of a cross-section without ids in an order that depends only on the cells that the model reads. Draws belong
 * to a unit's place, so with the file's order a sorted copy of the data would get other draws, and another p-value. The rows
 * are sorted and then shuffled, so that any stretch of them is a fair sample.
 */
public final class RowOrder {
    private RowOrder() {}

    /** Returns the data on which a model was recorded, in that order. Messages still name the file's lines. */
    public static Panel of(Recording recording) {
        Panel panel = recording.data();
        SortedSet<String> names = recording.variables();
        names.addAll(recording.covariateColumns());
        List<Column> keys = Stream.concat(
                        names.stream(),
                        Stream.of(Layout.WEIGHT, Layout.FREQUENCY, Layout.CLUSTER)
                                .flatMap(key -> panel.declared().find(key).stream()))
                .map(name -> panel.variable(name).column())
                .toList();
        int[] rows = IntStream.range(0, panel.table().rows()).toArray();
        sort(rows, keys);
        for (int last = rows.length - 1; last > 0; last--) {
            int other = Math.floorMod(SplitMix.at(0, last), last + 1);
            int row = rows[other];
            rows[other] = rows[last];
            rows[last] = row;
        }
        return Panel.of(panel.table().select(rows), panel.declared());
    }

    /** Sorts by one column after another. Each row's key is one long, so that millions of rows need no objects. */
    private static void sort(int[] rows, List<Column> columns) {
        BitSet tiesWithLast = new BitSet();
        tiesWithLast.set(1, rows.length);
        long[] keys = new long[rows.length];
        for (int c = 0; c < columns.size() && !tiesWithLast.isEmpty(); c++) {
            Column column = columns.get(c);
            double[] distinct = column.distinct();
            for (int second = tiesWithLast.nextSetBit(0); second >= 0; ) {
                int end = tiesWithLast.nextClearBit(second);
                for (int i = second - 1; i < end; i++) {
                    // A missing cell is not found, and all such get the same negative rank.
                    long rank = Arrays.binarySearch(distinct, column.value(rows[i]) + 0.0);
                    keys[i] = (rank << Integer.SIZE) | rows[i];
                }
                Arrays.sort(keys, second - 1, end);
                for (int i = second - 1; i < end; i++) {
                    rows[i] = (int) keys[i];
                    tiesWithLast.set(i, i >= second && keys[i] >> Integer.SIZE == keys[i - 1] >> Integer.SIZE);
                }
                second = tiesWithLast.nextSetBit(end);
            }
        }
    }
}
