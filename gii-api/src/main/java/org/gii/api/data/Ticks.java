package org.gii.api.data;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.spec.Options;

/** Turns a time column into whole numbers whose differences measure distance in time. */
final class Ticks {
    private Ticks() {}

    static long[] of(Table table, Column column, Options layout) {
        for (int row = 0; row < table.rows(); row++) {
            table.requirePresent(row, column);
        }
        long[] ticks = new long[table.rows()];
        if (layout.find(Layout.CONSECUTIVE).orElse(false)) {
            if (!column.isNumeric()) {
                // Alphabetical order is the order in time for ISO dates, but not for "wave 10" and "wave 2".
                List<LocalDate> unused = dates(table, column);
            }
            int[] ranks = Ranks.of(table, column);
            Arrays.setAll(ticks, row -> ranks[row]);
        } else if (column.isNumeric()) {
            Arrays.setAll(ticks, row -> whole(table, column, row));
        } else {
            double[] codes = column.distinct();
            long[] ofCode = calendar(dates(table, column));
            Arrays.setAll(ticks, row -> ofCode[Arrays.binarySearch(codes, column.value(row))]);
        }
        return ticks;
    }

    private static long whole(Table table, Column column, int row) {
        double time = column.value(row);
        if (time != Math.rint(time) || Math.abs(time) > 1e15) {
            throw table.error(
                    row, column, "but a time must be a whole number or a date, unless data.consecutive = true");
        }
        return (long) time;
    }

    private static List<LocalDate> dates(Table table, Column column) {
        List<LocalDate> dates = new ArrayList<>();
        for (double code : column.distinct()) {
            try {
                dates.add(LocalDate.parse(column.label(code)));
            } catch (DateTimeParseException e) {
                int row = column.strayText()
                        .orElseGet(() -> IntStream.range(0, table.rows())
                                .filter(r -> column.value(r) == code)
                                .findFirst()
                                .orElseThrow());
                throw table.error(row, column, "but a time must be a whole number or a date such as 2024-03-31");
            }
        }
        return dates;
    }

    /** Counts in years or months, whose lengths in days vary, if the dates allow it, and otherwise in days. */
    private static long[] calendar(List<LocalDate> dates) {
        int day = dates.stream().mapToInt(LocalDate::getDayOfMonth).max().orElseThrow();
        if (dates.stream().allMatch(date -> date.getDayOfMonth() == Math.min(day, date.lengthOfMonth()))) {
            return dates.stream()
                    .mapToLong(date -> 12L * date.getYear() + date.getMonthValue())
                    .toArray();
        }
        boolean yearly = dates.stream().map(LocalDate::getYear).distinct().count() == dates.size();
        return dates.stream()
                .mapToLong(date -> yearly ? date.getYear() : date.toEpochDay())
                .toArray();
    }
}
