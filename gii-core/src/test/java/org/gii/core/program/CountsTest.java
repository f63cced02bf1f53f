package org.gii.core.program;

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
}
