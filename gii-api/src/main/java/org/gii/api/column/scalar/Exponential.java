package org.gii.api.column.scalar;

/**
 * The exponential and logistic functions. With x = k ln 2 + r and |r| ≤ ½ ln 2, exp(x) = 2<sup>k</sup> (E + O) / (E −
 * O), where the odd polynomial O over the even polynomial E is tanh(r/2) to within 10<sup>−18</sup>.
 */
public final class Exponential {
    /** Below this the exponential is zero. */
    public static final double LOWEST = -746;

    /** Above this the exponential is infinite. */
    public static final double HIGHEST = 710;

    /** Beyond this on either side the logistic function is taken to be 0 or 1. */
    public static final double SATURATION = 37;

    /** The position of the exponent in the bits of a double. */
    public static final int EXPONENT_SHIFT = 52;

    /** Adding this rounds a number to an integer k, and leaves the exponent field of 2<sup>k</sup> in the low bits. */
    public static final double ROUNDER = 0x1.8p52 + Double.MAX_EXPONENT;

    /** The reciprocal of ln 2. */
    public static final double LOG2_E = 1.4426950408889634;

    /** The leading bits of ln 2, few enough that the product with any exponent is exact. */
    public static final double LN2_HEAD = 0x1.62e42feep-1;

    /** The rest of ln 2. */
    public static final double LN2_TAIL = 1.9082149292705877e-10;

    /** The coefficient of r³ in O, which starts with r/2. */
    public static final double ODD_3 = 0.013887232629135233;

    /** The coefficient of r⁵ in O. */
    public static final double ODD_5 = 3.3041202419203446e-05;

    /** The coefficient of r² in E, which starts with 1. */
    public static final double EVEN_2 = 0.11110779859159936;

    /** The coefficient of r⁴ in E. */
    public static final double EVEN_4 = 0.000991732287679151;

    // Signs are random, so a look-up beats a branch.
    private static final double[] STEP_BY_SIGN_BIT = {1, 0};

    private Exponential() {}

    /** Returns exp(head + tail) without rounding the sum. The tail must be below 10<sup>−4</sup> in size. */
    public static double exp(double head, double tail) {
        double x = head < LOWEST ? LOWEST : head > HIGHEST ? HIGHEST : head;
        double k = x * LOG2_E + ROUNDER - ROUNDER;
        double r = (x - k * LN2_HEAD) + (tail - k * LN2_TAIL);
        double odd = odd(r);
        // Two factors, because 2^k alone is out of range next to overflow and among the subnormal numbers.
        double half = k * 0.5 + ROUNDER;
        double rest = k - (half - ROUNDER) + ROUNDER;
        return ((odd + odd) / (even(r) - odd) + 1) * powerOfTwo(half) * powerOfTwo(rest);
    }

    /** Returns 1 / (1 + exp(−x)) with a single division, or 0 or 1 beyond {@link #SATURATION}. */
    public static double logistic(double x) {
        if (Math.abs(x) > SATURATION) {
            return STEP_BY_SIGN_BIT[(int) (Double.doubleToRawLongBits(x) >>> 63)];
        }
        double rounded = x * LOG2_E + ROUNDER;
        double k = rounded - ROUNDER;
        double r = x - k * LN2_HEAD - k * LN2_TAIL;
        double odd = odd(r);
        double even = even(r);
        double numerator = (even + odd) * powerOfTwo(rounded);
        return numerator / (numerator + (even - odd));
    }

    private static double odd(double r) {
        double square = r * r;
        return ((square * ODD_5 + ODD_3) * square + 0.5) * r;
    }

    private static double even(double r) {
        double square = r * r;
        return (square * EVEN_4 + EVEN_2) * square + 1;
    }

    /** Returns 2<sup>k</sup>, given k plus the {@link #ROUNDER}. */
    public static double powerOfTwo(double rounded) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << EXPONENT_SHIFT);
    }
}
