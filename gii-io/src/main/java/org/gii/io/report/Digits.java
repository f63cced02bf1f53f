package org.gii.io.report;

import java.util.Locale;

/** Spells numbers for people, in any locale. A number that is not available is a point, as in Stata. */
public final class Digits {
    private static final double LARGEST_PLAIN = 1e7;

    private Digits() {}

    /** Returns six decimals, or an exponent where those would show fewer than four digits or too many. */
    public static String general(double number) {
        return spell(number, 6, 1e-3, 4);
    }

    /** Returns three decimals or as many as show three digits, as a journal prints them. */
    public static String brief(double number) {
        double size = Math.abs(number);
        return spell(number, size > 0 && size < 0.1 ? 2 - (int) Math.floor(Math.log10(size)) : 3, 1e-4, 2);
    }

    /** Returns a fixed number of decimals, or an exponent for a huge number. */
    public static String fixed(double number, int decimals) {
        return spell(number, decimals, 0, 2);
    }

    /** Returns a p-value with three decimals, or a bound if they would all be 0. */
    public static String probability(double p) {
        return p < 0.0005 ? "<0.001" : fixed(p, 3);
    }

    /** Returns a whole number with its thousands marked. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    private static String spell(double number, int decimals, double smallestPlain, int mantissaDecimals) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "." : number > 0 ? "inf" : "-inf";
        }
        double size = Math.abs(number);
        boolean plain = size == 0 || (size >= smallestPlain && size < LARGEST_PLAIN);
        return String.format(Locale.ROOT, plain ? "%." + decimals + "f" : "%." + mantissaDecimals + "e", number + 0.0);
    }
}
