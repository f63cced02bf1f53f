package org.gii.api.data;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.spec.Options;

/** Turns a time column into whole numbers whose differences measure distance in time. */
final class Ticks {
    /** A wave's label, such as {@code wave1} or {@code 3rd visit}. */
    private static final Pattern LABEL = Pattern.compile("(\\D*)(\\d{1,9})(\\D*)");

    private Ticks() {}

    static long[] of(Table table, Column column, Options layout) {
        if (layout.find(Layout.CONSECUTIVE).orElse(false)) {
            return ranked(table, column);
        }
        return column.isNumeric() ? byRow(table, column, row -> whole(table, column, row)) : ofText(table, column);
    }

    /** Returns the rank of each row's time among those that occur. */
    static long[] ranked(Table table, Column column) {
        Column times = column.isNumeric()
                ? column
                : Column.of(
                        column.name(),
                        Arrays.stream(ofText(table, column)).asDoubleStream().toArray());
        return Arrays.stream(Ranks.of(table, times)).asLongStream().toArray();
    }

    private static long[] byRow(Table table, Column column, IntToLongFunction tick) {
        long[] ticks = new long[table.rows()];
        for (int row = 0; row < ticks.length; row++) {
            table.requirePresent(row, column);
            ticks[row] = tick.applyAsLong(row);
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

    private static long[] ofText(Table table, Column column) {
        double[] codes = column.distinct();
        long[] ofCode = waves(Arrays.stream(codes).mapToObj(column::label).toList())
                .orElseGet(() -> calendar(Arrays.stream(codes)
                        .mapToObj(code -> moment(table, column, code))
                        .toList()));
        return byRow(table, column, row -> ofCode[Arrays.binarySearch(codes, column.value(row))]);
    }

    /** Returns the numbers in labels that differ in nothing else, but for spaces, signs and the ending of an ordinal. */
    private static Optional<long[]> waves(List<String> labels) {
        List<Matcher> parts =
                labels.stream().map(LABEL::matcher).filter(Matcher::matches).toList();
        Set<String> words = parts.stream()
                .map(part -> part.group(1) + "0" + part.group(3).replaceFirst("^(st|nd|rd|th)\\b", ""))
                .map(word -> word.toLowerCase(Locale.ROOT).replaceAll("[\\s_.]", ""))
                .collect(Collectors.toSet());
        return parts.size() == labels.size() && words.size() == 1
                ? Optional.of(parts.stream()
                        .mapToLong(part -> Long.parseLong(part.group(2)))
                        .toArray())
                : Optional.empty();
    }

    private static LocalDateTime moment(Table table, Column column, double code) {
        String text = column.label(code);
        try {
            return text.contains("T")
                    ? LocalDateTime.parse(text)
                    : text.contains(":")
                            ? LocalTime.parse(text).atDate(LocalDate.EPOCH)
                            : LocalDate.parse(text).atStartOfDay();
        } catch (DateTimeParseException e) {
            int row = column.strayText()
                    .orElseGet(() -> IntStream.range(0, table.rows())
                            .filter(r -> column.value(r) == code)
                            .findFirst()
                            .orElseThrow());
            throw table.error(
                    row,
                    column,
                    "but a time must be a whole number or a date such as 2024-03-31, or all must be labels such as wave1");
        }
    }

    /** Counts in years or months, whose lengths in days vary, if the times allow it, and otherwise in seconds. */
    private static long[] calendar(List<LocalDateTime> times) {
        int day = times.stream().mapToInt(LocalDateTime::getDayOfMonth).max().orElse(0);
        if (times.stream()
                .allMatch(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        && time.getDayOfMonth()
                                == Math.min(day, time.toLocalDate().lengthOfMonth()))) {
            return times.stream()
                    .mapToLong(time -> 12L * time.getYear() + time.getMonthValue())
                    .toArray();
        }
        boolean yearly = times.stream().map(LocalDateTime::getYear).distinct().count() == times.size();
        return times.stream()
                .mapToLong(time -> yearly ? time.getYear() : time.toEpochSecond(ZoneOffset.UTC))
                .toArray();
    }
}
