package org.gii.core.indirect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.estimator.Sums;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JackknifeTest {
    @ParameterizedTest
    @CsvSource({"1, 0.5", "2, 0.3", "5, 0.8"})
    void removesEveryPowerOfTheBandwidthUpToItsOrder(int order, double delta) {
        List<Sums> terms = IntStream.rangeClosed(0, order)
                .mapToObj(r -> new Sums(
                        IntStream.rangeClosed(0, order + 1)
                                .mapToDouble(power -> Math.pow(delta, r * power))
                                .toArray(),
                        new double[0][]))
                .toList();
        double[] combined = new Jackknife(order, delta).combine(terms).values();
        assertThat(combined[0]).isCloseTo(1, within(1e-9));
        assertThat(Arrays.copyOfRange(combined, 1, order + 1)).containsExactly(new double[order], within(1e-9));
        assertThat(Math.abs(combined[order + 1])).isGreaterThan(1e-3);
    }
}
