package org.gii.io.report;

import java.util.regex.Pattern;

/** Text as it takes up room on a line. */
public final class Glyphs {
    private static final Pattern BREAKING = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]+");
    private static final Pattern WIDE =
            Pattern.compile("[\\p{IsHan}\\p{IsHangul}\\u3000-\\u30FF\\uFF01-\\uFF60\\x{1F300}-\\x{1FAFF}]");
    private static final Pattern COMBINING = Pattern.compile("[\\p{Mn}\\p{Cf}]");

    private Glyphs() {}

    /** Returns text with a space for whatever would break the line, reverse it, or command a terminal. */
    public static String oneLine(String text) {
        return BREAKING.matcher(text).replaceAll(" ");
    }

    /** Returns the number of columns that text takes in a terminal. */
    public static int width(String text) {
        return text.codePointCount(0, text.length())
                + (int) (WIDE.matcher(text).results().count()
                        - COMBINING.matcher(text).results().count());
    }
}
