package org.gii.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/**
 * Reads numbers as people write them: with either decimal mark, with digits grouped in threes, with a true minus
 * sign, and with a sign of currency or percent.
 * The value is the nearest double. An instance has a buffer, so it serves one thread.
 */
public final class Numeral {
    static final char NO_UNIT = ' ';

    private static final int LONGEST = 400;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    /** The number in Java's syntax. */
    private final char[] plain = new char[LONGEST];

    private int length;

    /** Tells whether text is a number as programs write it. */
    public static boolean isPlain(String text) {
        return PLAIN.matcher(text).matches();
    }

    /** Returns the value of characters in which {@code mark} is the decimal mark, or NaN if they are no number. */
    double parse(char[] text, int from, int to, char mark) {
        if (to == from || to - from > LONGEST) {
            return Double.NaN;
        }
        length = 0;
        int start = copySign(text, from, to);
        char unit = unit(text, from, to);
        if (unit == NO_UNIT) {
            return magnitude(text, start, to, mark);
        }
        int end = to;
        if (text[start] == unit) {
            do {
                start++;
            } while (start < to && Character.isSpaceChar(text[start]));
            start = length == 0 ? copySign(text, start, to) : start;
        } else {
            do {
                end--;
            } while (end > start && Character.isSpaceChar(text[end - 1]));
        }
        double value = magnitude(text, start, end, mark);
        // Dividing by 100 would round twice.
        return unit == '%' && Double.isFinite(value)
                ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
                : value;
    }

    /** Returns the sign of a currency or of percent that stands at either end of a cell that is not blank. */
    static char unit(char[] text, int from, int to) {
        char first = text[from + (isSign(text[from]) && from + 1 < to ? 1 : 0)];
        return isUnit(first) ? first : isUnit(text[to - 1]) ? text[to - 1] : NO_UNIT;
    }

    private static boolean isUnit(char c) {
        return c == '%' || c == '$' || (c > '~' && Character.getType(c) == Character.CURRENCY_SYMBOL);
    }

    private static boolean isSign(char c) {
        return c == '-' || c == '+' || c == '\u2212';
    }

    /** Reads what follows the sign, which the buffer holds already. */
    private double magnitude(char[] text, int start, int to, char mark) {
        int at = copyDigits(text, start, to);
        if (at < to && at > start && at - start <= 3 && text[start] != '0' && isGrouping(text[at], mark)) {
            char grouping = text[at];
            while (at < to && text[at] == grouping) {
                if (copyDigits(text, at + 1, to) != at + 4) {
                    return Double.NaN;
                }
                at += 4;
            }
        }
        boolean hasDigits = at > start;
        if (at < to && text[at] == mark) {
            plain[length++] = '.';
            int fraction = at + 1;
            at = copyDigits(text, fraction, to);
            hasDigits |= at > fraction;
        }
        if (hasDigits && at < to && (text[at] == 'e' || text[at] == 'E')) {
            plain[length++] = 'e';
            int exponent = copySign(text, at + 1, to);
            at = copyDigits(text, exponent, to);
            hasDigits = at > exponent;
        }
        return hasDigits && at == to ? JavaDoubleParser.parseDouble(plain, 0, length) : Double.NaN;
    }

    private int copySign(char[] text, int from, int to) {
        if (from == to || !isSign(text[from])) {
            return from;
        }
        plain[length++] = text[from] == '+' ? '+' : '-';
        return from + 1;
    }

    private int copyDigits(char[] text, int from, int to) {
        int at = from;
        int end = length;
        while (at < to && text[at] >= '0' && text[at] <= '9') {
            plain[end++] = text[at++];
        }
        length = end;
        return at;
    }

    private static boolean isGrouping(char c, char mark) {
        return c != mark && (c == '.' || c == ',' || c == '\'' || c == '\u2019' || Character.isSpaceChar(c));
    }
}
