package org.gii.api.column.scalar;

import static java.math.BigDecimal.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.api.column.scalar.Precise.DIGITS;
import static org.gii.api.column.scalar.Precise.HALF;
import static org.gii.api.column.scalar.Precise.MILLS_AT_ZERO;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gii.api.column.scalar.RationalFit.Point;
import org.junit.jupiter.api.Test;

/**
 * Fits the tables of {@link StandardNormal} anew; {@link #main} prints them. Many sets of coefficients give the same
 * function to rounding, so it is the functions that are compared.
 */
class NormalCoefficientsTest {
    private static final BigDecimal AT_ZERO = ONE.divide(MILLS_AT_ZERO, DIGITS);
    private static final int NODES = 100;
    private static final double HAZARD_REACH = 1e6;

    /** The quantile of the least double is −38.5. */
    private static final double QUANTILE_REACH = 39;

    public static void main(String[] arguments) {
        for (NearlyLinear table : List.of(hazardFit().rounded(), divisorFit().rounded())) {
            System.out.println(Arrays.toString(table.numerator()) + "\n" + Arrays.toString(table.denominator()));
        }
    }

    @Test
    void theHazardIsFittedAgain() {
        assertSame(hazardFit(), StandardNormal.HAZARD, points(NormalCoefficientsTest::hazard, HAZARD_REACH, 257));
    }

    @Test
    void theQuantilesDivisorIsFittedAgain() {
        assertSame(
                divisorFit(),
                StandardNormal.QUANTILE_DIVISOR,
                points(NormalCoefficientsTest::divisor, QUANTILE_REACH, 257));
    }

    private static void assertSame(RationalFit fit, NearlyLinear table, List<Point> others) {
        NearlyLinear again = fit.rounded();
        for (Point point : others) {
            double x = point.x().doubleValue();
            assertThat(fit.error(point)).as("the error at %s", x).isLessThan(0x1p-53);
            assertThat(again.at(x)).isCloseTo(table.at(x), within(8 * Math.ulp(table.at(x))));
        }
    }

    private static RationalFit hazardFit() {
        return RationalFit.to(points(NormalCoefficientsTest::hazard, HAZARD_REACH, NODES), AT_ZERO, 9, 10);
    }

    private static RationalFit divisorFit() {
        return RationalFit.to(points(NormalCoefficientsTest::divisor, QUANTILE_REACH, NODES), AT_ZERO, 12, 12);
    }

    private static Point hazard(BigDecimal z) {
        return new Point(z, ONE.divide(Precise.mills(z), DIGITS));
    }

    /** Returns the argument and the divisor for p = Φ(−z). */
    private static Point divisor(BigDecimal z) {
        BigDecimal minusLog = z.multiply(z)
                .multiply(HALF)
                .subtract(Precise.log(Precise.mills(z).multiply(AT_ZERO)), DIGITS);
        return new Point(minusLog.add(HALF).multiply(HALF).sqrt(DIGITS).subtract(HALF), minusLog.divide(z, DIGITS));
    }

    /** Spreads Chebyshev's nodes over z / (z + 2). */
    private static List<Point> points(Function<BigDecimal, Point> function, double reach, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToDouble(i -> reach / (reach + 2) * (1 - StrictMath.cos(Math.PI * i / count)) / 2)
                .mapToObj(u -> function.apply(new BigDecimal(2 * u / (1 - u))))
                .toList();
    }
}
