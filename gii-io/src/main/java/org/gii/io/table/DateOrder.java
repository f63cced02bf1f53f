package org.gii.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The order in which a date gives its day, month and year. What separates them does not matter. */
enum DateOrder {
    YMD,
    DMY,
    MDY;

    private static final Pattern TIME_OF_DAY = Pattern.compile("[ t]\\d{1,2}:\\d\\d.*");
    private static final Pattern PART = Pattern.compile("\\d+|[a-z]+");

    /** A quarter, half-year or month, as in {@code 2024q1}, {@code 2024-H2} and {@code 2024m11}. */
    private static final Pattern PERIOD = Pattern.compile("(\\d{4})[ :/-]?([qhm])(\\d\\d?)");

    /** Two-digit years from this one on are in the 1900s, as in POSIX. */
    private static final int PIVOT = 69;

    /** Returns the order of a format in the style of Stata, Java, Excel or R, such as {@code %d/%m/%Y}. */
    static Optional<DateOrder> of(String format) {
        String letters = format.toUpperCase(Locale.ROOT)
                .replace('B', 'M')
                .chars()
                .filter(c -> "DMY".indexOf(c) >= 0)
                .distinct()
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        return Stream.of(values())
                .filter(order -> order.name().equals(letters)
                        || order.name().replace("D", "").equals(letters))
                .findFirst();
    }

    /**
     * Returns the date that text stands for in this order. A month or a quarter stands for its first day.
     *
     * @param shortYears whether a year may have two digits
     */
    Optional<LocalDate> parse(String text, boolean shortYears) {
        String date = TIME_OF_DAY.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("");
        Matcher period = PERIOD.matcher(date);
        if (period.matches()) {
            int months = period.group(2).equals("q") ? 3 : period.group(2).equals("h") ? 6 : 1;
            return date(period.group(1), String.valueOf(months * (Integer.parseInt(period.group(3)) - 1) + 1), "1");
        }
        List<String> parts = parts(date);
        String order = parts.size() == 2 ? name().replace("D", "") : name();
        if (parts.size() != order.length()) {
            return Optional.empty();
        }
        String year = parts.get(order.indexOf('Y'));
        if (shortYears && year.matches("\\d\\d")) {
            year = (Integer.parseInt(year) < PIVOT ? "20" : "19") + year;
        }
        return date(year, parts.get(order.indexOf('M')), parts.size() == 2 ? "1" : parts.get(order.indexOf('D')));
    }

    private List<String> parts(String date) {
        if (!date.matches("\\d{6}|\\d{8}")) {
            return PART.matcher(date).results().map(part -> part.group()).toList();
        }
        int year = this == YMD ? 0 : date.length() - 4;
        return IntStream.range(0, date.length())
                .filter(at -> at % 2 == 0 && at != year + 2)
                .mapToObj(at -> date.substring(at, at + (at == year ? 4 : 2)))
                .toList();
    }

    private static Optional<LocalDate> date(String year, String month, String day) {
        if (!year.matches("\\d{4}")) {
            return Optional.empty();
        }
        try {
            return Optional.of(LocalDate.of(Integer.parseInt(year), month(month), Integer.parseInt(day)));
        } catch (NumberFormatException | DateTimeException e) {
            return Optional.empty();
        }
    }

    private static Month month(String text) {
        return Stream.of(Month.values())
                .filter(month -> text.length() >= 3 && month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseGet(() -> Month.of(Integer.parseInt(text)));
    }
}
