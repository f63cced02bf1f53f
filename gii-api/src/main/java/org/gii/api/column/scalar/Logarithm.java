package org.gii.api.column.scalar;

import static org.gii.api.column.scalar.Exponential.EXPONENT_SHIFT;
import static org.gii.api.column.scalar.Exponential.LN2_HEAD;
import static org.gii.api.column.scalar.Exponential.LN2_TAIL;

/**
 * The natural logarithm. With x = 2<sup>k</sup> (1 + f), √½ ≤ 1 + f &lt; √2 and s = f / (2 + f), ln x = k ln 2 + 2
 * artanh(s).
 */
public final class Logarithm {
    /** The power of two that lifts a subnormal number into the normal range. */
    public static final double LIFT_EXPONENT = 54;

    /** Two to the power {@link #LIFT_EXPONENT}. */
    public static final double LIFT = 0x1p54;

    /** The bits of √½. */
    public static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;

    /** Adding this to the bits of a double carries into the exponent if the significand is at least √2. */
    public static final long CARRY = 0x3ff0000000000000L - ROOT_HALF_BITS;

    /** The bits of a double below the exponent. */
    public static final long FRACTION_MASK = (1L << EXPONENT_SHIFT) - 1;

    /** The coefficient of s³ in 2 artanh(s). */
    public static final double C3 = 0.6666666666666735;

    /** The coefficient of s⁵. */
    public static final double C5 = 0.3999999999941285;

    /** The coefficient of s⁷. */
    public static final double C7 = 0.28571428742817906;

    /** The coefficient of s⁹. */
    public static final double C9 = 0.22222198526502607;

    /** The coefficient of s¹¹. */
    public static final double C11 = 0.1818356688403902;

    /** The coefficient of s¹³. */
    public static final double C13 = 0.15313981776919727;

    /** The coefficient of s¹⁵. */
    public static final double C15 = 0.1479667057225042;

    private Logarithm() {}

    /** Returns ln x, with the special cases of {@link Math#log}. */
    public static double log(double x) {
        if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
            return x == 0 ? Double.NEGATIVE_INFINITY : Math.sqrt(x);
        }
        boolean subnormal = x < Double.MIN_NORMAL;
        long bits = Double.doubleToRawLongBits(subnormal ? x * LIFT : x) + CARRY;
        double k = (int) (bits >>> EXPONENT_SHIFT) - Double.MAX_EXPONENT - (subnormal ? LIFT_EXPONENT : 0);
        double f = Double.longBitsToDouble((bits & FRACTION_MASK) + ROOT_HALF_BITS) - 1;
        double s = f / (f + 2);
        double z = s * s;
        double series = ((((((z * C15 + C13) * z + C11) * z + C9) * z + C7) * z + C5) * z + C3) * z;
        // 2s = f − sf, which keeps the rounding error of s out of the leading term.
        return k * LN2_HEAD + (f - ((f - series) * s - k * LN2_TAIL));
    }
}
