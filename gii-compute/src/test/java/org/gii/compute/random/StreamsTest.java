package org.gii.compute.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.gii.api.expr.Distribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commons RNG promises its raw bits and not its samplers, so an upgrade that moves every result must fail here first. */
class StreamsTest {
    /** The draws are those of 0.1.0, whose logarithms were the platform's and may differ in the last bit. */
    @ParameterizedTest
    @CsvSource({
        "NORMAL, -0.138960545145969, -0.12259157934277042, -691844597",
        "UNIFORM, 0.9277786057045317, 0.44696959099694655, -1498785852",
        "LOGISTIC, 2.5530568109978784, -0.21292242595621833, -1726381434",
        "GUMBEL, 2.590772011556363, 0.21658421615077977, -1819005741"
    })
    void keepsItsDraws(Distribution distribution, double first, double last, int hash) {
        double[] draws = new double[100_000];
        Streams.fill(Streams.of(1, Streams.Purpose.SHOCKS, 2), distribution, draws, draws.length);
        assertThat(draws).startsWith(first).endsWith(last);
        assertThat(Arrays.hashCode(draws)).isEqualTo(hash);
    }
}
