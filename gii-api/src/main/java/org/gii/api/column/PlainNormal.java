package org.gii.api.column;

import static org.gii.api.column.scalar.StandardNormal.LOG_PEAK_HEAD;
import static org.gii.api.column.scalar.StandardNormal.LOG_PEAK_TAIL;
import static org.gii.api.column.scalar.StandardNormal.REACH;
import static org.gii.api.column.scalar.StandardNormal.SPLITTER;

import java.util.Arrays;
import org.gii.api.column.scalar.NearlyLinear;
import org.gii.api.column.scalar.StandardNormal;

/** The functions of {@link StandardNormal} for a column, with the same bits, in loops like {@link PlainElementary}'s. */
final class PlainNormal {
    private static final ColumnMath MATH = PlainColumnMath.INSTANCE;

    private PlainNormal() {}

    static void density(double[] x, double[] out, PlainScratch work, int n) {
        double[] head = work.first();
        double[] tail = work.second();
        sizes(x, REACH, tail, n);
        heads(tail, head, n);
        tails(tail, n);
        PlainElementary.exp(head, tail, out, work, n);
    }

    /** Leaves the densities in {@code work.first()}. */
    static void cdf(double[] x, double[] out, PlainScratch work, int n) {
        double[] tail = work.second();
        double[] upper = work.series();
        density(x, work.first(), work, n);
        evaluate(StandardNormal.HAZARD, x, tail, work, n);
        MATH.divide(work.first(), tail, tail, n);
        MATH.affine(-1, tail, 1, upper, n);
        MATH.where(x, upper, tail, out, n);
    }

    static void inverseMills(double[] x, double[] out, PlainScratch work, int n) {
        double[] density = work.first();
        double[] hazard = work.second();
        density(x, density, work, n);
        evaluate(StandardNormal.HAZARD, x, hazard, work, n);
        upperRatios(density, hazard, n);
        MATH.where(x, density, hazard, out, n);
    }

    static void quantile(double[] p, double[] out, PlainScratch work, int n) {
        double[] log = work.first();
        double[] divisor = work.second();
        bothTails(p, log, n);
        PlainElementary.log(log, log, work, n);
        roots(log, divisor, n);
        evaluate(StandardNormal.QUANTILE_DIVISOR, divisor, divisor, work, n);
        for (int i = 0; i < n; i++) {
            out[i] = Math.copySign(log[i], p[i] - 0.5) / divisor[i];
        }
    }

    private static void sizes(double[] x, double most, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(Math.abs(x[i]), most);
        }
    }

    private static void heads(double[] size, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double head = size[i] + SPLITTER - SPLITTER;
            out[i] = head * head * -0.5 + LOG_PEAK_HEAD;
        }
    }

    private static void tails(double[] size, int n) {
        for (int i = 0; i < n; i++) {
            double head = size[i] + SPLITTER - SPLITTER;
            size[i] = (head - size[i]) * (head + size[i]) * 0.5 + LOG_PEAK_TAIL;
        }
    }

    private static void upperRatios(double[] density, double[] hazard, int n) {
        for (int i = 0; i < n; i++) {
            density[i] /= 1 - density[i] / hazard[i];
        }
    }

    private static void bothTails(double[] p, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(p[i], 1 - p[i]) * 2;
        }
    }

    private static void roots(double[] log, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(Math.sqrt(Math.abs(log[i]) * 0.5 + 0.25) - 0.5, REACH);
        }
    }

    private static void evaluate(NearlyLinear function, double[] x, double[] out, PlainScratch work, int n) {
        double[] capped = work.reduced();
        double[] numerator = work.series();
        double[] denominator = work.quotient();
        sizes(x, NearlyLinear.FAR, capped, n);
        polynomial(function.numerator(), capped, numerator, n);
        polynomial(function.denominator(), capped, denominator, n);
        for (int i = 0; i < n; i++) {
            out[i] = numerator[i] / denominator[i] + Math.abs(x[i]);
        }
    }

    /** Horner's rule for an even degree, two steps to a sweep. */
    private static void polynomial(double[] coefficients, double[] t, double[] out, int n) {
        Arrays.fill(out, 0, n, coefficients[0]);
        for (int j = 1; j < coefficients.length; j += 2) {
            twoSteps(coefficients[j], coefficients[j + 1], t, out, n);
        }
    }

    private static void twoSteps(double first, double second, double[] t, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = (out[i] * t[i] + first) * t[i] + second;
        }
    }
}
