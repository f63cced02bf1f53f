package org.gii.io.table;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time of day at the end of a text, as in {@code 2024-03-31 14:30} or {@code 2:30 pm}. */
final class TimeOfDay {
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:^|[ t])(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? ?([ap]m)? ?(?:z|utc|gmt)?([+-]\\d\\d(?::?\\d\\d)?)?$");

    private TimeOfDay() {}

    /** Tells whether a text is a time of day with no date. */
    static boolean isAlone(String text) {
        return CLOCK.matcher(text).matches() && of(text).isPresent();
    }

    /** Returns the time since the start of the day, in UTC if the text has an offset from that. */
    static Optional<Duration> of(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(clock.group(1));
        try {
            LocalTime time = LocalTime.of(
                    clock.group(4) == null ? hour : hour % 12 + (clock.group(4).equalsIgnoreCase("pm") ? 12 : 0),
                    Integer.parseInt(clock.group(2)),
                    clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
            int offset =
                    clock.group(5) == null ? 0 : ZoneOffset.of(clock.group(5)).getTotalSeconds();
            return Optional.of(Duration.ofSeconds(time.toSecondOfDay() - offset));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
