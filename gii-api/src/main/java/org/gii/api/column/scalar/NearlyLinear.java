package org.gii.api.column.scalar;

/**
 * The function |x| + P(|x|) / Q(|x|). No coefficient is negative, so nothing cancels, and one formula with no branch
 * covers the half line.
 *
 * @param numerator the coefficients of P, from the highest power down
 * @param denominator as many coefficients of Q
 */
public record NearlyLinear(double[] numerator, double[] denominator) {
    /** The ratio is held at its value here, where it is lost in the sum, before the polynomials can overflow. */
    public static final double FAR = 0x1p60;

    /** Returns the value at x. */
    public double at(double x) {
        double size = Math.abs(x);
        double t = size > FAR ? FAR : size;
        double p = numerator[0];
        double q = denominator[0];
        for (int j = 1; j < numerator.length; j++) {
            p = p * t + numerator[j];
            q = q * t + denominator[j];
        }
        return p / q + size;
    }
}
