package org.gii.api.column;

import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.MIN_VALUE;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** The allowances in ulps cover the error of the reference too, which is up to 1 in the JDK and 4 in Commons. */
class PlainColumnMathTest {
    private static final ColumnMath MATH = ColumnMath.plain();
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private interface Function {
        void apply(double[] a, double[] out, int n);
    }

    @Test
    void expMatchesTheJdk() {
        assertUlps(MATH::exp, StrictMath::exp, 2, between(-2, 2), between(-746, 709.78));
        assertThat(of(MATH::exp, NEGATIVE_INFINITY, -800, 0, 709.79, POSITIVE_INFINITY, NaN))
                .containsExactly(0, 0, 1, POSITIVE_INFINITY, POSITIVE_INFINITY, NaN);
    }

    @Test
    void logMatchesTheJdk() {
        assertUlps(MATH::log, StrictMath::log, 2, between(0.5, 2), between(0.9999, 1.0001), powersOfTen(-323, 308));
        assertThat(of(MATH::log, NEGATIVE_INFINITY, -1, -0.0, 0, 1, POSITIVE_INFINITY, NaN))
                .containsExactly(NaN, NaN, NEGATIVE_INFINITY, NEGATIVE_INFINITY, 0, POSITIVE_INFINITY, NaN);
    }

    @Test
    void logisticMatchesItsDefinitionUntilItSaturates() {
        assertUlps(MATH::logistic, x -> 1 / (1 + StrictMath.exp(-x)), 5, between(-2, 2), between(-37, 37));
        assertThat(of(MATH::logistic, NEGATIVE_INFINITY, -37.01, 0, 37.01, POSITIVE_INFINITY, NaN))
                .containsExactly(0, 0, 0.5, 1, 1, NaN);
    }

    @Test
    void normalDensityMatchesCommons() {
        assertUlps(MATH::normalDensity, NORMAL::density, 5, between(-3, 3), between(-41, 41));
        assertThat(of(MATH::normalDensity, NEGATIVE_INFINITY, MAX_VALUE, NaN)).containsExactly(0, 0, NaN);
    }

    @Test
    void normalCdfMatchesCommonsInTheCentre() {
        assertUlps(MATH::normalCdf, NORMAL::cumulativeProbability, 8, between(-1, 9));
        assertThat(of(MATH::normalCdf, NEGATIVE_INFINITY, -MAX_VALUE, 0, MAX_VALUE, POSITIVE_INFINITY, NaN))
                .containsExactly(0, 0, 0.5, 1, 1, NaN);
    }

    /** Commons rounds x/√2, which costs it about x² ulps, so the lower tail needs another reference. */
    @Test
    void normalCdfMatchesLaplacesFractionInTheLowerTail() {
        assertUlps(MATH::normalCdf, x -> NORMAL.density(x) / hazard(-x), 8, between(-4, -1), between(-39, -4));
    }

    @Test
    void inverseMillsMatchesTheRatioAndStaysFinite() {
        assertUlps(MATH::inverseMills, x -> NORMAL.density(x) / NORMAL.cumulativeProbability(x), 8, between(-1, 39));
        double[] farOut = Arrays.stream(powersOfTen(0, 308)).map(x -> -x).toArray();
        assertUlps(MATH::inverseMills, x -> hazard(-x), 4, between(-50, -1), farOut);
        assertThat(of(MATH::inverseMills, NEGATIVE_INFINITY, -MAX_VALUE, POSITIVE_INFINITY, NaN))
                .containsExactly(POSITIVE_INFINITY, MAX_VALUE, 0, NaN);
    }

    @Test
    void normalQuantileMatchesCommons() {
        assertUlps(
                MATH::normalQuantile,
                NORMAL::inverseCumulativeProbability,
                8,
                between(0, 1),
                between(0.4999, 0.5001),
                between(1 - 1e-12, 1),
                powersOfTen(-20, 0),
                powersOfTen(-323, -20));
        assertThat(of(MATH::normalQuantile, -0.1, 0, 0.5, 1, 1.1, NaN))
                .containsExactly(NaN, NEGATIVE_INFINITY, 0, POSITIVE_INFINITY, NaN, NaN);
    }

    @Test
    void stepIsOneForEveryPositiveNumber() {
        assertThat(of(MATH::step, NEGATIVE_INFINITY, -MIN_VALUE, -0.0, 0, MIN_VALUE, 0.5, POSITIVE_INFINITY, NaN))
                .containsExactly(0, 0, 0, 0, 1, 1, 1, NaN);
    }

    @Test
    void dotSumsSquaresAtEveryLength() {
        double[] counts = IntStream.rangeClosed(1, 40).asDoubleStream().toArray();
        for (int n = 0; n <= counts.length; n++) {
            assertThat(MATH.dot(counts, counts, n)).isEqualTo(n * (n + 1) * (2 * n + 1) / 6.0);
        }
    }

    /** Laplace's continued fraction for φ(x) / Φ(−x), which has converged by this depth for x ≥ 1. */
    private static double hazard(double x) {
        double fraction = x;
        for (int k = 500; k > 0; k--) {
            fraction = x + k / fraction;
        }
        return fraction;
    }

    private static double[] between(double lower, double upper) {
        return new SplittableRandom(1).doubles(10_000, lower, upper).toArray();
    }

    private static double[] powersOfTen(double lower, double upper) {
        return Arrays.stream(between(lower, upper)).map(x -> Math.pow(10, x)).toArray();
    }

    private static double[] of(Function function, double... a) {
        double[] out = new double[a.length];
        function.apply(a, out, a.length);
        return out;
    }

    private static void assertUlps(Function function, DoubleUnaryOperator reference, int ulps, double[]... ranges) {
        for (double[] a : ranges) {
            double[] actual = of(function, a);
            for (int i = 0; i < a.length; i++) {
                double expected = reference.applyAsDouble(a[i]);
                assertThat(Math.abs(actual[i] - expected) / Math.ulp(expected))
                        .as("ulps at %s", a[i])
                        .isLessThanOrEqualTo(ulps);
            }
        }
    }
}
