package org.gii.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The labels of a column's values.
 *
 * @param codes the labelled values, in rising order
 * @param texts the label of each
 * @param numeric whether the values are quantities
 * @param strayRow the first row of text among numbers, or -1
 */
record Labels(double[] codes, List<String> texts, boolean numeric, int strayRow) implements Serializable {
    static final Labels NONE = new Labels(new double[0], List.of(), true, -1);

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    boolean isEmpty() {
        return texts.isEmpty();
    }

    Labels withStrayRow(int row) {
        return new Labels(codes, texts, numeric, row);
    }

    /** Returns the labels for some rows and their values, among which a stray text is still one. */
    Labels selecting(double[] selected) {
        return strayRow < 0
                ? this
                : withStrayRow(IntStream.range(0, selected.length)
                        .filter(i -> !Double.isNaN(selected[i]) && !isNumber(label(selected[i])))
                        .findFirst()
                        .orElse(-1));
    }

    String label(double value) {
        int at = Arrays.binarySearch(codes, value + 0.0);
        return at >= 0 ? texts.get(at) : format(value);
    }

    double code(String label) {
        int at = texts.indexOf(label);
        for (int i = 0; at < 0 && i < texts.size(); i++) {
            at = texts.get(i).equalsIgnoreCase(label) ? i : -1;
        }
        if (at >= 0) {
            return codes[at];
        } else if (!numeric) {
            return Double.NaN;
        }
        return isNumber(label) ? Double.parseDouble(label) : truth(label);
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** Returns 1 for yes or true, 0 for no or false, and NaN for any other word. */
    static double truth(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "yes", "true" -> 1;
            case "no", "false" -> 0;
            default -> Double.NaN;
        };
    }

    static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NA" : Double.toString(value);
        } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return Double.toString(value);
    }
}
