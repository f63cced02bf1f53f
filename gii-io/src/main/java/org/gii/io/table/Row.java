package org.gii.io.table;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The cells of one row, without the spaces around them. It is filled anew for each row, to allocate nothing. */
public final class Row {
    private static final int EXACT_DIGITS = 15;

    private char[] chars = new char[256];
    private int[] ends = new int[16];
    private double[] numbers = new double[16];
    private int size;
    private int line;
    private boolean startsQuoted;

    /** Empties the row, and gives it its place in the file. */
    public void start(int lineNumber) {
        line = lineNumber;
        size = 0;
        startsQuoted = false;
    }

    /** Records that the first cell stands in quotes. */
    public void markQuoted() {
        startsQuoted = true;
    }

    boolean startsQuoted() {
        return startsQuoted;
    }

    /** Appends a cell of text. */
    public void add(char[] text, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && isSpace(text[from])) {
            from++;
        }
        while (from < to && isSpace(text[to - 1])) {
            to--;
        }
        int start = begin(size);
        if (start + to - from > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (start + to - from));
        }
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
            numbers = Arrays.copyOf(numbers, 2 * size);
        }
        System.arraycopy(text, from, chars, start, to - from);
        numbers[size] = Double.NaN;
        ends[size++] = start + to - from;
    }

    /** Appends a cell of text. */
    public void add(String text) {
        add(text.toCharArray(), 0, text.length());
    }

    /** Appends a cell that the file stores as a number, with its text: the ISO date if it is shown as a date. */
    public void add(double number, String text) {
        add(text);
        numbers[size - 1] = number;
    }

    /** Returns the line on which the row starts, from 1. */
    public int line() {
        return line;
    }

    /** Returns the number of cells, blank ones included. */
    public int size() {
        return size;
    }

    /** Returns the number of characters in all cells. */
    public int length() {
        return begin(size);
    }

    /** Returns the number of cells that are not blank. */
    public int filled() {
        return (int) IntStream.range(0, size).filter(column -> !isBlank(column)).count();
    }

    boolean isBlank(int column) {
        return column >= size || begin(column) == ends[column];
    }

    boolean isNumber(int column) {
        return !Double.isNaN(numbers[column]);
    }

    double number(int column) {
        return numbers[column];
    }

    String text(int column) {
        return isBlank(column) ? "" : new String(chars, begin(column), ends[column] - begin(column));
    }

    boolean startsWith(char first) {
        return !isBlank(0) && chars[0] == first;
    }

    double parse(int column, Numeral numeral, char mark) {
        return numeral.parse(chars, begin(column), ends[column], mark);
    }

    /**
     * Returns the value of a cell that is the one plain spelling of a whole number, as 7 is and 007 is not, or NaN.
     * Such an id loses nothing as a number, and a million of them take far less memory.
     */
    double serial(int column) {
        int from = begin(column);
        int length = ends[column] - from;
        if (length > EXACT_DIGITS || (length > 1 && chars[from] == '0')) {
            return Double.NaN;
        }
        double value = 0;
        for (int at = from; at < from + length; at++) {
            value = chars[at] >= '0' && chars[at] <= '9' ? 10 * value + (chars[at] - '0') : Double.NaN;
        }
        return value;
    }

    /** Returns the number of zeros before the first digit that a number needs. */
    int leadingZeros(int column) {
        int at = begin(column);
        while (at + 1 < ends[column] && chars[at] == '0' && isDigit(chars[at + 1])) {
            at++;
        }
        return at - begin(column);
    }

    /** Returns the number of zeros at the end of a fraction, in a cell of digits and a decimal mark alone. */
    int trailingZeros(int column, char mark) {
        int last = ends[column] - 1;
        while (last > begin(column) && chars[last] == '0') {
            last--;
        }
        boolean fraction = false;
        for (int at = begin(column); at <= last && last < ends[column] - 1; at++) {
            if (chars[at] != mark && !isDigit(chars[at])) {
                return 0;
            }
            fraction |= chars[at] == mark;
        }
        return fraction ? ends[column] - 1 - last : 0;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    char unit(int column) {
        return Numeral.unit(chars, begin(column), ends[column]);
    }

    private int begin(int column) {
        return column == 0 ? 0 : ends[column - 1];
    }

    /** Byte-order marks count, and so does the end-of-file mark of DOS. */
    private static boolean isSpace(char c) {
        return (c <= ' ' || c >= '\u00A0')
                && (Character.isWhitespace(c)
                        || Character.isSpaceChar(c)
                        || c == '\uFEFF'
                        || c == '\u200B'
                        || c == 0x1A);
    }
}
