package org.gii.api.data;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * The zeros that cells have before and after their numbers' own digits. They do not change a quantity, but they tell the
 * code 01 from 1, and 250.10 from 250.1.
 *
 * @param zeros for each row, those in front in the upper four bits, and those at the end of the fraction in the lower
 */
record Padding(byte[] zeros) implements Serializable {
    static final Padding NONE = new Padding(new byte[0]);

    private static final int MOST = 15;

    /** A column with more different numbers than this measures something. */
    private static final int MOST_CODES = 20_000;

    static byte pack(int leading, int trailing) {
        return (byte) (Math.min(leading, MOST) << 4 | Math.min(trailing, MOST));
    }

    boolean isEmpty() {
        return zeros.length == 0;
    }

    /** Tells whether some value is written in two ways. */
    boolean separates(double[] values) {
        Map<Double, Integer> seen = new HashMap<>();
        for (int row = 0; !isEmpty() && row < values.length && seen.size() < MOST_CODES; row++) {
            Integer earlier = Double.isNaN(values[row]) ? null : seen.putIfAbsent(values[row], at(row));
            if (earlier != null && earlier != at(row)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a row's cell as it was written, given its text without the zeros. */
    String spell(int row, String text) {
        if (at(row) == 0 || !Labels.isNumber(text)) {
            return text;
        }
        String digits = new BigDecimal(text).stripTrailingZeros().toPlainString();
        String trailing = "0".repeat(at(row) & MOST);
        return "0".repeat(at(row) >> 4) + digits + (trailing.isEmpty() || digits.contains(".") ? "" : ".") + trailing;
    }

    Padding select(int[] rows) {
        byte[] selected = new byte[isEmpty() ? 0 : rows.length];
        for (int i = 0; i < selected.length; i++) {
            selected[i] = (byte) at(rows[i]);
        }
        return new Padding(selected);
    }

    private int at(int row) {
        return row < zeros.length ? Byte.toUnsignedInt(zeros[row]) : 0;
    }
}
