package org.gii.api.column;

import static org.gii.api.column.scalar.Exponential.EVEN_2;
import static org.gii.api.column.scalar.Exponential.EVEN_4;
import static org.gii.api.column.scalar.Exponential.EXPONENT_SHIFT;
import static org.gii.api.column.scalar.Exponential.LN2_HEAD;
import static org.gii.api.column.scalar.Exponential.LN2_TAIL;
import static org.gii.api.column.scalar.Exponential.LOG2_E;
import static org.gii.api.column.scalar.Exponential.ODD_3;
import static org.gii.api.column.scalar.Exponential.ODD_5;
import static org.gii.api.column.scalar.Exponential.ROUNDER;
import static org.gii.api.column.scalar.Logarithm.C11;
import static org.gii.api.column.scalar.Logarithm.C13;
import static org.gii.api.column.scalar.Logarithm.C15;
import static org.gii.api.column.scalar.Logarithm.C3;
import static org.gii.api.column.scalar.Logarithm.C5;
import static org.gii.api.column.scalar.Logarithm.C7;
import static org.gii.api.column.scalar.Logarithm.C9;
import static org.gii.api.column.scalar.Logarithm.CARRY;
import static org.gii.api.column.scalar.Logarithm.FRACTION_MASK;
import static org.gii.api.column.scalar.Logarithm.ROOT_HALF_BITS;

import org.gii.api.column.scalar.Exponential;
import org.gii.api.column.scalar.Logarithm;

/**
 * {@link Exponential} and {@link Logarithm} for a column, with the same bits. Each is cut into loops that are small enough
 * for the compiler to vectorize, which is three times as fast as an element at a time. The rare elements at the ends of
 * the range take the scalar form.
 */
final class PlainElementary {
    /** Within this, 2 to the power k is a normal number. */
    private static final double ORDINARY = 700;

    private PlainElementary() {}

    static void exp(double[] head, double[] tail, double[] out, PlainScratch work, int n) {
        double[] k = work.exponent();
        double[] r = work.reduced();
        double[] ratio = work.series();
        exponents(head, k, n);
        remainders(head, tail, k, r, n);
        odd(r, ratio, n);
        ratios(r, ratio, n);
        for (int i = 0; i < n; i++) {
            out[i] = Math.abs(head[i]) < ORDINARY
                    ? ratio[i] * Exponential.powerOfTwo(k[i] + ROUNDER)
                    : Exponential.exp(head[i], tail[i]);
        }
    }

    static void logistic(double[] x, double[] out, PlainScratch work, int n) {
        double[] k = work.exponent();
        double[] even = work.reduced();
        double[] odd = work.series();
        exponents(x, k, n);
        remainders(x, work.zeros(), k, even, n);
        odd(even, odd, n);
        even(even, n);
        for (int i = 0; i < n; i++) {
            double numerator = (even[i] + odd[i]) * Exponential.powerOfTwo(k[i] + ROUNDER);
            out[i] = Math.abs(x[i]) <= Exponential.SATURATION
                    ? numerator / (numerator + (even[i] - odd[i]))
                    : Exponential.logistic(x[i]);
        }
    }

    static void log(double[] x, double[] out, PlainScratch work, int n) {
        double[] k = work.exponent();
        double[] f = work.reduced();
        double[] s = work.quotient();
        double[] series = work.series();
        boolean ordinary = split(x, k, f, n);
        quotients(f, s, n);
        highTerms(s, series, n);
        lowTerms(s, series, n);
        join(k, f, s, series, ordinary ? out : series, n);
        for (int i = 0; !ordinary && i < n; i++) {
            out[i] = x[i] >= Double.MIN_NORMAL && x[i] <= Double.MAX_VALUE ? series[i] : Logarithm.log(x[i]);
        }
    }

    private static void exponents(double[] x, double[] k, int n) {
        for (int i = 0; i < n; i++) {
            k[i] = x[i] * LOG2_E + ROUNDER - ROUNDER;
        }
    }

    private static void remainders(double[] head, double[] tail, double[] k, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = (head[i] - k[i] * LN2_HEAD) + (tail[i] - k[i] * LN2_TAIL);
        }
    }

    private static void odd(double[] r, double[] odd, int n) {
        for (int i = 0; i < n; i++) {
            double square = r[i] * r[i];
            odd[i] = ((square * ODD_5 + ODD_3) * square + 0.5) * r[i];
        }
    }

    private static void even(double[] r, int n) {
        for (int i = 0; i < n; i++) {
            double square = r[i] * r[i];
            r[i] = (square * EVEN_4 + EVEN_2) * square + 1;
        }
    }

    /** Turns the odd polynomial into exp(r). */
    private static void ratios(double[] r, double[] odd, int n) {
        for (int i = 0; i < n; i++) {
            double square = r[i] * r[i];
            odd[i] = (odd[i] + odd[i]) / ((square * EVEN_4 + EVEN_2) * square + 1 - odd[i]) + 1;
        }
    }

    /** Finds k and f, and tells whether all the numbers are positive, normal and finite. */
    private static boolean split(double[] x, double[] k, double[] f, int n) {
        long negativeIfRare = 0;
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(x[i]);
            negativeIfRare |= (bits - (1L << EXPONENT_SHIFT)) | (bits + (1L << EXPONENT_SHIFT)) | bits;
            k[i] = (int) ((bits + CARRY) >>> EXPONENT_SHIFT) - Double.MAX_EXPONENT;
            f[i] = Double.longBitsToDouble(((bits + CARRY) & FRACTION_MASK) + ROOT_HALF_BITS) - 1;
        }
        return negativeIfRare >= 0;
    }

    private static void quotients(double[] f, double[] s, int n) {
        for (int i = 0; i < n; i++) {
            s[i] = f[i] / (f[i] + 2);
        }
    }

    private static void highTerms(double[] s, double[] series, int n) {
        for (int i = 0; i < n; i++) {
            double z = s[i] * s[i];
            series[i] = ((z * C15 + C13) * z + C11) * z + C9;
        }
    }

    private static void lowTerms(double[] s, double[] series, int n) {
        for (int i = 0; i < n; i++) {
            double z = s[i] * s[i];
            series[i] = (((series[i] * z + C7) * z + C5) * z + C3) * z;
        }
    }

    private static void join(double[] k, double[] f, double[] s, double[] series, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = k[i] * LN2_HEAD + (f[i] - ((f[i] - series[i]) * s[i] - k[i] * LN2_TAIL));
        }
    }
}
