package org.gii.sml.ghk;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultivariateNormalTest {
    @Test
    void matchesSheppardsFormulaForAnOrthant() {
        var normal = MultivariateNormal.ofCovariance(new double[][] {{4, -1.2, 1.8}, {-1.2, 1, 0.3}, {1.8, 0.3, 9}});
        double expected = 0.125 + (Math.asin(-0.6) + Math.asin(0.3) + Math.asin(0.1)) / (4 * Math.PI);
        assertThat(normal.probability(all(3, 0), all(3, POSITIVE_INFINITY))).isCloseTo(expected, within(1e-5));
        assertThat(normal.probability(all(3, NEGATIVE_INFINITY), all(3, 0))).isCloseTo(expected, within(1e-5));
    }

    /** The allowance is four standard errors, taken from the spread over seeds, which must itself be small. */
    @ParameterizedTest
    @CsvSource({
        "10, 0.5, 0, Infinity",
        "5, 0.8, -1, 0.5",
        "4, 0.3, -Infinity, -6",
        "4, 0.5, 7, 8",
        "2, 0.5, 40, Infinity",
        "3, 0.2, -Infinity, -50",
        "3, 0.5, -40.1, -40",
        "3, 0.5, 1, 1.0001"
    })
    void matchesQuadratureFarIntoTheTails(int dimension, double rho, double from, double to) {
        var reference = new Equicorrelated(dimension, rho);
        var normal = MultivariateNormal.ofCovariance(reference.covariance());
        double[] lower = all(dimension, from);
        double[] upper = all(dimension, to);
        double expected = reference.logProbability(lower, upper);
        Sample errors = new Sample(IntStream.range(0, 16)
                .mapToDouble(seed ->
                        normal.with(GhkDraws.quasiRandom(1021, dimension, seed)).logProbability(lower, upper)
                                - expected)
                .toArray());
        assertThat(errors.standardError()).isLessThan(2e-3);
        assertThat(errors.mean()).isCloseTo(0, within(4 * errors.standardError() + 1e-10));
    }

    /** Here the weights have no variance, so there is no standard error, yet the logarithm keeps four digits. */
    @Test
    void keepsTheLogarithmWhereTheWeightsAreHeavyTailed() {
        var reference = new Equicorrelated(4, 0.5);
        double expected = reference.logProbability(all(4, 40), all(4, POSITIVE_INFINITY));
        assertThat(MultivariateNormal.ofCovariance(reference.covariance())
                        .logProbability(all(4, 40), all(4, POSITIVE_INFINITY)))
                .isCloseTo(expected, within(1e-4 * -expected));
    }

    @Test
    void integratesOutAnUnboundedCoordinateAndGivesZeroToAnEmptyInterval() {
        var normal = MultivariateNormal.ofCholesky(new double[][] {{1, 0}, {0.6, 0.8}});
        assertThat(normal.logProbability(all(2, NEGATIVE_INFINITY), new double[] {POSITIVE_INFINITY, -1}))
                .isCloseTo(Equicorrelated.logCdf(-1), within(1e-4));
        assertThat(normal.probability(all(2, 1), new double[] {2, 1})).isZero();
    }

    @Test
    void refusesBadInput() {
        assertRefused(() -> MultivariateNormal.ofCovariance(new double[][] {{1, 2}, {2, 1}}), "positive definite");
        assertRefused(() -> MultivariateNormal.ofCovariance(new double[][] {{1, 0}, {0.5, 1}}), "symmetric");
        assertRefused(() -> MultivariateNormal.ofCovariance(new double[][] {{1}, {0.5, 1}}), "2 finite numbers");
        assertRefused(() -> MultivariateNormal.ofCholesky(new double[][] {{1, 0.5}, {0, 1}}), "transpose");
        var normal = MultivariateNormal.ofCholesky(new double[][] {{1}});
        assertRefused(() -> normal.probability(all(1, 1), all(1, 0)), "the lower first");
        assertRefused(() -> normal.probability(all(2, 0), all(2, 1)), "give 1 of each");
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatThrownBy(call::run).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    private static double[] all(int dimension, double value) {
        double[] values = new double[dimension];
        Arrays.fill(values, value);
        return values;
    }
}
