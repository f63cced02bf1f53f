package org.gii.likelihood.tape;

import static org.gii.likelihood.tape.Special.IMPOSSIBLE;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.gii.api.column.ColumnMath;

/**
 * The {@link Special} functions and their derivatives on columns, for one thread. Each takes the vector form, and then
 * mends the few elements at which that loses digits. The output is never an input.
 */
final class SpecialFunctions {
    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

    /** Below this Φ comes near underflow, and the logistic function is the exponential to full precision. */
    private static final double LOWER_TAIL = -36;

    /** Within this of 1, a probability has lost a quarter of the digits of its logarithm. */
    private static final double NEAR_ONE = 1e-4;

    /** Up to this many terms a sum is faster than the gamma function. */
    private static final int FEW_TERMS = 16;

    /** Where a b is below this, differences of the gamma function cancel, and a series in b is exact to rounding. */
    private static final double NEARLY_POISSON = 1e-4;

    private final ColumnMath math;
    private final double[] cell = new double[1];

    SpecialFunctions(ColumnMath math) {
        this.math = math;
    }

    void value(Special function, double[] a, double[] b, double[] out, int n) {
        switch (function) {
            case LOG_NORMAL_CDF -> logNormalCdf(a, out, n);
            case LOG_LOGISTIC -> logLogistic(a, out, n);
            case LOG_OF_POSITIVE -> logOfPositive(a, out, n);
            case LOG_OF_COMPLEMENT -> {
                complement(a, out, n);
                logOfPositive(out, out, n);
            }
            case NORMAL_QUANTILE_OF_LOG -> {
                math.exp(a, out, n);
                math.normalQuantile(out, out, n);
            }
            case LOG_RISING -> {
                for (int i = 0; i < n; i++) {
                    out[i] = logRising(a[i], b[i]);
                }
            }
        }
    }

    /** Computes the derivative with respect to the last operand, given the function's value. */
    void derivative(Special function, double[] a, double[] b, double[] value, double[] out, int n) {
        switch (function) {
            case LOG_NORMAL_CDF -> logNormalCdfSlope(a, value, out, n);
            case LOG_LOGISTIC -> {
                math.affine(-1, a, 0, out, n);
                math.logistic(out, out, n);
            }
            case LOG_OF_POSITIVE -> {
                for (int i = 0; i < n; i++) {
                    out[i] = a[i] > 0 ? 1 / a[i] : 0;
                }
            }
            case LOG_OF_COMPLEMENT -> {
                complement(a, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] = out[i] > 0 ? 1 - 1 / out[i] : 0;
                }
            }
            case NORMAL_QUANTILE_OF_LOG -> {
                math.inverseMills(value, out, n);
                for (int i = 0; i < n; i++) {
                    out[i] = 1 / out[i];
                }
            }
            case LOG_RISING -> {
                for (int i = 0; i < n; i++) {
                    out[i] = logRisingSlope(a[i], b[i]);
                }
            }
        }
    }

    private void logNormalCdf(double[] a, double[] out, int n) {
        math.normalCdf(a, out, n);
        math.log(out, out, n);
        for (int i = 0; i < n; i++) {
            if (a[i] < LOWER_TAIL) {
                cell[0] = a[i];
                ColumnMath.plain().inverseMills(cell, cell, 1);
                out[i] = -0.5 * a[i] * a[i] - LOG_ROOT_TWO_PI - StrictMath.log(cell[0]);
            }
        }
    }

    /** With log Φ at hand, φ/Φ takes one exponential. */
    private void logNormalCdfSlope(double[] a, double[] value, double[] out, int n) {
        math.multiply(a, a, out, n);
        math.affine(-0.5, out, -LOG_ROOT_TWO_PI, out, n);
        math.subtract(out, value, out, n);
        math.exp(out, out, n);
        for (int i = 0; i < n; i++) {
            if (a[i] < LOWER_TAIL) {
                cell[0] = a[i];
                ColumnMath.plain().inverseMills(cell, cell, 1);
                out[i] = cell[0];
            }
        }
    }

    private void logLogistic(double[] a, double[] out, int n) {
        math.logistic(a, out, n);
        math.log(out, out, n);
        for (int i = 0; i < n; i++) {
            if (a[i] < LOWER_TAIL) {
                out[i] = a[i];
            } else if (out[i] > -NEAR_ONE && a[i] < -2 * LOWER_TAIL) {
                out[i] = -StrictMath.log1p(StrictMath.exp(-a[i]));
            }
        }
    }

    private void logOfPositive(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(0, a[i]);
        }
        math.log(out, out, n);
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(IMPOSSIBLE, out[i]);
        }
    }

    /** Computes 1 − exp(a). */
    private void complement(double[] a, double[] out, int n) {
        math.exp(a, out, n);
        for (int i = 0; i < n; i++) {
            double x = a[i];
            out[i] = Math.abs(x) < NEAR_ONE ? -x * (1 + x / 2 * (1 + x / 3)) : 1 - out[i];
        }
    }

    private static double logRising(double count, double step) {
        if (count <= FEW_TERMS) {
            double product = 1;
            for (int k = 1; k < count; k++) {
                product *= 1 + step * k;
            }
            return StrictMath.log(product);
        } else if (count * step < NEARLY_POISSON) {
            return step * count * (count - 1) * (0.5 - step * (2 * count - 1) / 12);
        }
        return LogGamma.value(count + 1 / step) - LogGamma.value(1 / step) + count * StrictMath.log(step);
    }

    private static double logRisingSlope(double count, double step) {
        if (count <= FEW_TERMS) {
            double sum = 0;
            for (int k = 1; k < count; k++) {
                sum += k / (1 + step * k);
            }
            return sum;
        } else if (count * step < NEARLY_POISSON) {
            return count * (count - 1) * (0.5 - step * (2 * count - 1) / 6);
        }
        return (count - (Digamma.value(count + 1 / step) - Digamma.value(1 / step)) / step) / step;
    }
}
