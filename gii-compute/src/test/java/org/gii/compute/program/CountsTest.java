package org.gii.compute.program;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountsTest {
    @ParameterizedTest
    @CsvSource({"0.01, 0", "3, 0", "499, 0", "2e4, 0", "3, 0.5", "450, 1", "2e4, 0.1"})
    void quantilesAreThoseOfCommonsStatistics(double mean, double dispersion) {
        DiscreteDistribution reference = dispersion == 0
                ? PoissonDistribution.of(mean)
                : PascalDistribution.of((int) Math.round(1 / dispersion), 1 / (1 + dispersion * mean));
        for (double probability : new double[] {1e-9, 0.013, 0.31, 0.77, 0.995, 1 - 1e-7}) {
            assertThat(Counts.quantile(mean, dispersion, probability))
                    .isEqualTo(reference.inverseCumulativeProbability(probability));
        }
    }

    @ParameterizedTest
    @CsvSource({"1000, 2e-19", "1000, 1e-18", "1000, 1e-17", "1000, 1e-15", "1e6, 3e-22"})
    void aDispersionThatASearchHasTakenToNearlyZeroGivesThePoisson(double mean, double dispersion) {
        for (double probability : new double[] {0.013, 0.5, 0.975}) {
            assertThat(Counts.quantile(mean, dispersion, probability))
                    .isEqualTo(PoissonDistribution.of(mean).inverseCumulativeProbability(probability));
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 1e308", "1000, 1e300", "1000, 1e308", "1000, Infinity"})
    void aBoundlessDispersionGivesZero(double mean, double dispersion) {
        assertThat(Counts.quantile(mean, dispersion, 0.975)).isZero();
    }
}
