package org.gii.api.column.scalar;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;

/** Elementary and normal functions to some 70 digits. */
final class Precise {
    static final MathContext DIGITS = new MathContext(80);
    static final BigDecimal HALF = new BigDecimal("0.5");

    /** √(π / 2), with π from Machin's formula. */
    static final BigDecimal MILLS_AT_ZERO = arcCotangent(5)
            .multiply(of(8))
            .subtract(arcCotangent(239).multiply(of(2)))
            .sqrt(DIGITS);

    private static final int TERMS = 300;

    private Precise() {}

    static BigDecimal of(double x) {
        return new BigDecimal(x);
    }

    /** Returns Φ(−x) / φ(x) for x ≥ 0: Abramowitz and Stegun's series 26.2.11, then their fraction 26.2.14. */
    static BigDecimal mills(BigDecimal x) {
        BigDecimal sum = ZERO;
        if (x.doubleValue() > 6) {
            for (int k = TERMS; k > 0; k--) {
                sum = of(k).divide(x.add(sum, DIGITS), DIGITS);
            }
            return ONE.divide(x.add(sum, DIGITS), DIGITS);
        }
        BigDecimal square = x.multiply(x, DIGITS);
        BigDecimal term = x;
        for (int k = 1; k < TERMS; k += 2) {
            sum = sum.add(term, DIGITS);
            term = term.multiply(square).divide(of(k + 2), DIGITS);
        }
        return MILLS_AT_ZERO.multiply(exp(square.multiply(HALF))).subtract(sum, DIGITS);
    }

    /** Refines the logarithm of a double by Newton's method. */
    static BigDecimal log(BigDecimal x) {
        BigDecimal log = of(StrictMath.log(x.doubleValue()));
        for (int step = 0; step < 3; step++) {
            log = log.add(x.divide(exp(log), DIGITS)).subtract(ONE, DIGITS);
        }
        return log;
    }

    private static BigDecimal exp(BigDecimal x) {
        BigDecimal small = x.divide(of(1024), DIGITS);
        BigDecimal sum = ONE;
        for (int k = 30; k > 0; k--) {
            sum = ONE.add(sum.multiply(small).divide(of(k), DIGITS), DIGITS);
        }
        return sum.pow(1024, DIGITS);
    }

    private static BigDecimal arcCotangent(int n) {
        BigDecimal sum = ZERO;
        for (int k = 0; k < 60; k++) {
            sum = sum.add(of(k % 2 == 0 ? 1 : -1).divide(of(n).pow(2 * k + 1).multiply(of(2 * k + 1)), DIGITS), DIGITS);
        }
        return sum;
    }
}
