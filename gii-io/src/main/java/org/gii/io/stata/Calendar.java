package org.gii.io.stata;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Stata's ways of counting time from the start of 1960. */
final class Calendar {
    private static final LocalDate EPOCH = LocalDate.parse("1960-01-01");
    private static final Pattern FORMAT = Pattern.compile("%-?t?([cCdmqh]).*");
    private static final double MILLISECONDS_A_DAY = 86_400_000;

    private Calendar() {}

    /**
     * Returns what turns a count into ISO text, if a display format makes it a moment, a day or a part of a year.
     * Years, weeks and business days are consecutive numbers already.
     */
    static Optional<DoubleFunction<String>> of(String format) {
        Matcher unit = FORMAT.matcher(format);
        return unit.matches()
                ? Optional.of(count -> unit.group(1).equalsIgnoreCase("c")
                        ? moment(count)
                        : date(unit.group(1), count).toString())
                : Optional.empty();
    }

    private static LocalDate date(String unit, double count) {
        return switch (unit) {
            case "d" -> EPOCH.plusDays(floor(count));
            case "m" -> EPOCH.plusMonths(floor(count));
            case "q" -> EPOCH.plusMonths(3L * floor(count));
            default -> EPOCH.plusMonths(6L * floor(count));
        };
    }

    private static String moment(double milliseconds) {
        int days = floor(milliseconds / MILLISECONDS_A_DAY);
        return EPOCH.plusDays(days)
                .atStartOfDay()
                .plusSeconds(floor((milliseconds - days * MILLISECONDS_A_DAY) / 1000))
                .toString();
    }

    /** Keeps an absurd count within the range of dates. It is refused later for its year. */
    private static int floor(double count) {
        return (int) Math.max(-1e8, Math.min(1e8, Math.floor(count)));
    }
}
