package org.gii.api.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers the distinct values of a key column from 0, in an order that the rows' order and the format do not affect. */
final class Ranks {
    private Ranks() {}

    /** Returns the rank of each row's value. Text that is all numbers is ranked as numbers. */
    static int[] of(Table table, Column column) {
        double[] distinct = column.distinct();
        int[] rankOf = IntStream.range(0, distinct.length).toArray();
        if (!column.isNumeric() && Arrays.stream(distinct).allMatch(code -> Labels.isNumber(column.label(code)))) {
            double[] numbers = Arrays.stream(distinct)
                    .map(code -> Double.parseDouble(column.label(code)))
                    .toArray();
            List<Integer> order = Arrays.stream(rankOf)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> numbers[i]))
                    .toList();
            for (int rank = 0; rank < order.size(); rank++) {
                rankOf[order.get(rank)] = rank;
            }
        }
        int[] ranks = new int[table.rows()];
        for (int row = 0; row < ranks.length; row++) {
            table.requirePresent(row, column);
            boolean repeats = row > 0 && column.value(row) == column.value(row - 1);
            ranks[row] = repeats ? ranks[row - 1] : rankOf[Arrays.binarySearch(distinct, column.value(row) + 0.0)];
        }
        return ranks;
    }

    /** Returns the number of places that ranks from 0 take up. */
    static int count(int[] ranks) {
        int highest = -1;
        for (int rank : ranks) {
            highest = Math.max(highest, rank);
        }
        return highest + 1;
    }
}
