package org.gii.api.column.scalar;

import java.util.Arrays;

/**
 * The functions of {@link StandardNormal} for a column, with the same bits. The rational parts are taken a coefficient
 * at a time, in loops that the compiler can vectorize, which is three times as fast as an element at a time.
 */
public final class PlainNormal {
    private static final ThreadLocal<PlainNormal> OF_THREAD = ThreadLocal.withInitial(() -> new PlainNormal(0));

    private final double[] size;
    private final double[] capped;
    private final double[] numerator;
    private final double[] denominator;

    private PlainNormal(int length) {
        size = new double[length];
        capped = new double[length];
        numerator = new double[length];
        denominator = new double[length];
    }

    /** Writes Φ of the first n elements. */
    public static void cdf(double[] x, double[] out, int n) {
        double[] hazard = withRoomFor(n).evaluate(StandardNormal.HAZARD, x, n);
        for (int i = 0; i < n; i++) {
            out[i] = StandardNormal.cdfFromTail(x[i], StandardNormal.density(x[i]) / hazard[i]);
        }
    }

    /** Does the same, given their densities. */
    public static void cdf(double[] x, double[] density, double[] out, int n) {
        double[] hazard = withRoomFor(n).evaluate(StandardNormal.HAZARD, x, n);
        for (int i = 0; i < n; i++) {
            out[i] = StandardNormal.cdfFromTail(x[i], density[i] / hazard[i]);
        }
    }

    /** Writes φ / Φ of the first n elements. */
    public static void inverseMills(double[] x, double[] out, int n) {
        double[] hazard = withRoomFor(n).evaluate(StandardNormal.HAZARD, x, n);
        for (int i = 0; i < n; i++) {
            out[i] = StandardNormal.inverseMills(x[i], hazard[i]);
        }
    }

    /** Writes Φ⁻¹ of the first n elements. */
    public static void quantile(double[] p, double[] out, int n) {
        PlainNormal work = withRoomFor(n);
        for (int i = 0; i < n; i++) {
            out[i] = StandardNormal.signedLogOfTails(p[i]);
        }
        for (int i = 0; i < n; i++) {
            work.size[i] = StandardNormal.rootOfLog(out[i]);
        }
        double[] divisor = work.evaluate(StandardNormal.QUANTILE_DIVISOR, work.size, n);
        for (int i = 0; i < n; i++) {
            out[i] /= divisor[i];
        }
    }

    private static PlainNormal withRoomFor(int n) {
        if (OF_THREAD.get().size.length < n) {
            OF_THREAD.set(new PlainNormal(n));
        }
        return OF_THREAD.get();
    }

    /** Returns the function's values in {@code size}, which may also be the argument. */
    private double[] evaluate(NearlyLinear function, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            size[i] = Math.abs(x[i]);
            capped[i] = Math.min(size[i], NearlyLinear.FAR);
        }
        polynomial(function.numerator(), capped, numerator, n);
        polynomial(function.denominator(), capped, denominator, n);
        for (int i = 0; i < n; i++) {
            size[i] += numerator[i] / denominator[i];
        }
        return size;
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
