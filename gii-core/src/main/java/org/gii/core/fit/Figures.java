package org.gii.core.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Spells the numbers in a message. */
final class Figures {
    private static final int FEWEST_DIGITS = 3;
    private static final int MOST_DIGITS = 15;

    private Figures() {}

    /** Returns two numbers with three significant digits, or with as many as tell them apart. */
    static List<String> pair(double first, double second) {
        int digits = FEWEST_DIGITS;
        while (digits < MOST_DIGITS && first != second && spell(first, digits).equals(spell(second, digits))) {
            digits++;
        }
        return List.of(spell(first, digits), spell(second, digits));
    }

    private static String spell(double number, int digits) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "unknown" : number > 0 ? "infinity" : "-infinity";
        }
        BigDecimal rounded = new BigDecimal(number, new MathContext(digits)).stripTrailingZeros();
        return rounded.scale() < 0 && Math.abs(number) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }
}
