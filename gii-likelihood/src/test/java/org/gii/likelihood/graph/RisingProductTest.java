package org.gii.likelihood.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.gii.api.column.ColumnMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RisingProductTest {
    @ParameterizedTest
    @CsvSource({"5, 1.1", "40, 1.1", "100, 1e-9", "100, 1e-5", "100, 1"})
    void theValueAndTheSlopeAreThoseOfTheSum(int count, double step) {
        double[] out = new double[1];
        double[] a = {count};
        double[] b = {step};

        RisingProduct.LOG.evaluate(ColumnMath.plain(), a, b, b, out, 1);
        assertThat(out[0])
                .isCloseTo(
                        IntStream.range(0, count)
                                .mapToDouble(k -> Math.log1p(k * step))
                                .sum(),
                        withinPercentage(1e-5));
        RisingProduct.SLOPE.evaluate(ColumnMath.plain(), a, b, b, out, 1);
        assertThat(out[0])
                .isCloseTo(
                        IntStream.range(0, count)
                                .mapToDouble(k -> k / (1 + k * step))
                                .sum(),
                        withinPercentage(1e-5));
    }
}
