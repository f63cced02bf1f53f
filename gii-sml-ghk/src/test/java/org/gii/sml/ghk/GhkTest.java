package org.gii.sml.ghk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gii.sml.ghk.Equicorrelated.logCdf;
import static org.gii.sml.ghk.Equicorrelated.logInterval;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.gii.api.InputException;
import org.gii.api.column.ColumnMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GhkTest {
    private final double[][] cholesky = {
        {1.1}, {0.5, 0.9}, {-0.3, 0.4, 1.2}, {0.2, 0, 0.6, 0.8}, {0.1, -0.5, 0.3, 0.4, 1.3}
    };
    private final double[][] shifts = {{}, {0.7}, {-0.4, 0.9}, {0.3, 0.5, -0.6}, {0, 0.2, 0.8, 0.4}};
    private final Ghk ghk = new Ghk(GhkDraws.quasiRandom(53, 5, 1), ColumnMath.plain());
    private final Gradient gradient = new Gradient();

    /** The letters stand for below, above, between (in), exactly, hidden and unbounded. */
    @ParameterizedTest
    @CsvSource({
        "babab, 1",
        "iiiii, 1",
        "eaieb, 1",
        "aeiue, 1",
        "eea, 1",
        "hhabi, 1",
        "hehbh, 1",
        "babab, 8",
        "iiiii, 5",
        "babab, 60",
        "iiiii, 60",
        "eaieb, 60",
        "aeiue, 60",
        "eei, 60",
        "hhabi, 60"
    })
    void gradientMatchesFiniteDifferences(String kinds, double scale) {
        double[] upper = Arrays.stream(new double[] {-0.7, 0.8, -0.4, 0.9, 0.3})
                .map(x -> scale * x)
                .toArray();
        double[] lower = Arrays.stream(upper).map(x -> x - 0.6).toArray();
        Signs signs = ghk.sampleSigns(7, rectangle(kinds, lower, upper), cholesky, shifts);
        shifts[2][0] += 0.2;
        cholesky[1][1] += 0.1;
        DoubleSupplier value = () -> ghk.logProbability(signs, rectangle(kinds, lower, upper), cholesky, shifts, null);
        double logProbability = ghk.logProbability(signs, rectangle(kinds, lower, upper), cholesky, shifts, gradient);
        assertThat(logProbability).isFinite().isEqualTo(value.getAsDouble());
        var rounding = within(1e-8 * (1 - logProbability));
        for (int t = 0; t < kinds.length(); t++) {
            double byLower = slope(value, lower, t);
            double byUpper = slope(value, upper, t);
            assertThat(gradient.bound(t)).isCloseTo(byLower + byUpper, rounding);
            assertThat(gradient.lower(t)).isCloseTo(byLower, rounding);
            assertThat(gradient.upper(t)).isCloseTo("bi".indexOf(kinds.charAt(t)) < 0 ? 0 : byUpper, rounding);
            for (int s = 0; s <= t; s++) {
                assertThat(gradient.cholesky(t, s)).isCloseTo(slope(value, cholesky[t], s), rounding);
            }
            for (int s = 0; s < t; s++) {
                assertThat(gradient.shift(t, s)).isCloseTo(slope(value, shifts[t], s), rounding);
            }
        }
    }

    /** An independent coordinate far out forces the log scale, and must change nothing else. */
    @Test
    void bothScalesGiveTheSameSimulation() {
        cholesky[0][0] = 1;
        IntStream.range(1, 5).forEach(t -> cholesky[t][0] = 0);
        double[] values = Arrays.stream(new double[] {0, 50})
                .map(x -> x * x / 2
                        + ghk.logProbability(
                                1,
                                new Rectangle()
                                        .exactly(x)
                                        .between(0.5, 2)
                                        .above(0.3)
                                        .between(-2, 0)
                                        .below(1),
                                cholesky,
                                null))
                .toArray();
        assertThat(values[1]).isCloseTo(values[0], within(1e-12));
    }

    @Test
    void lanesThatUnderflowDoNotSpoilTheOthers() {
        double[][] nearlySingular = {{1}, {1, 1e-3}, {0, 0.5, 1}};
        Rectangle rectangle = new Rectangle().above(-1).between(0, 3).below(0);
        Ghk fine = new Ghk(GhkDraws.quasiRandom(4093, 3, 1), ColumnMath.plain());
        assertThat(fine.logProbability(0, rectangle, nearlySingular, gradient))
                .isCloseTo(logInterval(0, 3) + Math.log(0.5), within(0.01));
        assertThat(gradient.cholesky(1, 0)).isFinite();
        assertThat(gradient.bound(0)).isFinite();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, -70})
    void oneIntervalAfterExactCoordinatesIsExact(double bound) {
        double expected = NormalDistribution.of(0, 1.1).logDensity(2.2) + logCdf((bound - 0.5 * 2) / 0.9);
        assertThat(ghk.logProbability(0, new Rectangle().exactly(2.2).below(bound), cholesky, null))
                .isCloseTo(expected, within(1e-14 * -expected));
    }

    @Test
    void aVeryNarrowIntervalKeepsItsDigits() {
        double width = 0x1p-40;
        double expected = NormalDistribution.of(0, 1.1).logDensity(3 + width / 2) + Math.log(width);
        assertThat(ghk.logProbability(0, new Rectangle().between(3, 3 + width), cholesky, null))
                .isCloseTo(expected, within(1e-13));
    }

    /** By Plackett's identity, the derivative for the correlation is a sum of densities at the corners. */
    @Test
    void aDiagonalFactorGivesTheTrueValueAndGradient() {
        double value = ghk.logProbability(
                0, new Rectangle().between(-1, 0.5).below(0.3), new double[][] {{1}, {0, 1}}, gradient);
        assertThat(value).isCloseTo(logInterval(-1, 0.5) + logCdf(0.3), within(1e-14));
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double corners = (normal.density(0.5) - normal.density(-1)) * normal.density(0.3);
        assertThat(gradient.cholesky(1, 0)).isCloseTo(corners / Math.exp(value), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void hiddenSignsAverageToTheSumOverAllSigns(double distanceFromReference) {
        double[] bounds = {0.2, -0.3, 0.5, 0.1};
        Ghk fine = new Ghk(GhkDraws.quasiRandom(20_011, 4, 2), ColumnMath.plain());
        double expected = 0;
        for (int pattern = 0; pattern < 4; pattern++) {
            int first = pattern & 1;
            int second = pattern >> 1;
            double[] shifted = bounds.clone();
            for (int t = 1; t < 4; t++) {
                shifted[t] -= first * shifts[t][0] + (t > 1 ? second * shifts[t][1] : 0);
            }
            String kinds = "ba".charAt(first) + ("ba".charAt(second) + "ab");
            expected += Math.exp(fine.logProbability(pattern, rectangle(kinds, shifted, shifted), cholesky, null));
        }
        double[] moved =
                Arrays.stream(bounds).map(x -> x + distanceFromReference).toArray();
        Sample sample = new Sample(IntStream.range(0, 2000)
                .mapToObj(unit -> ghk.sampleSigns(unit, rectangle("hhab", moved, moved), cholesky, shifts))
                .mapToDouble(signs ->
                        Math.exp(ghk.logProbability(signs, rectangle("hhab", bounds, bounds), cholesky, shifts, null)))
                .toArray());
        assertThat(sample.standardError()).isLessThan(expected / 200);
        assertThat(sample.mean()).isCloseTo(expected, within(4 * sample.standardError()));
    }

    @Test
    void anEmptyIntervalOrANaNLeavesNoTraceInTheWorkspace() {
        Rectangle rectangle = new Rectangle();
        double before = ghk.logProbability(0, rectangle.above(0).below(1), cholesky, gradient);
        assertThat(ghk.logProbability(0, rectangle.clear().between(1, 0), cholesky, gradient))
                .isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(gradient.bound(0)).isNaN();
        assertThat(ghk.logProbability(0, rectangle.clear().above(Double.NaN).below(1), cholesky, gradient))
                .isNaN();
        assertThat(ghk.logProbability(0, rectangle.clear().above(0).below(1), cholesky, gradient))
                .isEqualTo(before);
        assertThat(gradient.bound(0)).isNegative();
    }

    @Test
    void refusesArgumentsThatDoNotFit() {
        Rectangle hidden = new Rectangle().hiddenSign(0).above(0);
        Signs signs = ghk.sampleSigns(0, hidden, cholesky, shifts);
        Rectangle observed = new Rectangle().above(0).above(0);
        assertThatThrownBy(() -> ghk.logProbability(0, hidden, cholesky, null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("sampleSigns");
        assertThatThrownBy(() -> ghk.logProbability(signs, observed, cholesky, shifts, null))
                .hasMessageContaining("sample them again");
        assertThatThrownBy(() -> ghk.logProbability(0, observed, new double[][] {{1}}, null))
                .hasMessageContaining("2 coordinates");
        assertThatThrownBy(() -> ghk.logProbability(0, observed, new double[][] {{1}, {1, 0}}, null))
                .hasMessageContaining("positive");
    }

    private static Rectangle rectangle(String kinds, double[] lower, double[] upper) {
        Rectangle rectangle = new Rectangle();
        for (int t = 0; t < kinds.length(); t++) {
            switch (kinds.charAt(t)) {
                case 'b' -> rectangle.below(upper[t]);
                case 'a' -> rectangle.above(lower[t]);
                case 'i' -> rectangle.between(lower[t], upper[t]);
                case 'e' -> rectangle.exactly(upper[t]);
                case 'h' -> rectangle.hiddenSign(upper[t]);
                default -> rectangle.below(Double.POSITIVE_INFINITY);
            }
        }
        return rectangle;
    }

    private static double slope(DoubleSupplier function, double[] arguments, int index) {
        double step = 1e-6;
        double centre = arguments[index];
        arguments[index] = centre + step;
        double up = function.getAsDouble();
        arguments[index] = centre - step;
        double down = function.getAsDouble();
        arguments[index] = centre;
        return (up - down) / (2 * step);
    }
}
