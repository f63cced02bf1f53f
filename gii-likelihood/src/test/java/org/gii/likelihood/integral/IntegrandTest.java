package org.gii.likelihood.integral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.likelihood.Columns;
import org.gii.likelihood.tape.Tape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A number that is the sum of some draws and a small normal error has a normal likelihood, far in the prior's tail. */
class IntegrandTest {
    private static final double NOISE = 0.3;
    private static final double[] NUMBERS = {-9, 0.5, 4};

    @ParameterizedTest
    @CsvSource({"1, 0, 1e-6", "2, 0, 1e-6", "1, 5, 1e-6", "3, 2, 0.01", "8, 3, 0.02"})
    void theIntegralAndItsSlopeAreThoseOfTheClosedForm(int dimension, int level, double tolerance) {
        Expr error = Expr.of(new Node.Parameter(0));
        for (int k = 0; k < dimension; k++) {
            error = error.minus(Expr.of(new Node.Shock(k, Distribution.NORMAL, -1)));
        }
        Integrand integrand = new Integrand(
                Tape.of(error.times(error).times(-0.5 / NOISE / NOISE)).tape(), 0);
        Columns block = new Columns(
                NUMBERS,
                DoubleStream.generate(() -> -0.5 / NOISE / NOISE).limit(3).toArray());
        double[][] rows = integrand.scores(
                block,
                Rule.of(dimension, level, 1),
                integrand.propose(block),
                new double[][] {{1}},
                Integrand.Drift.NONE);
        double variance = dimension + NOISE * NOISE;
        for (int i = 0; i < NUMBERS.length; i++) {
            assertThat(rows[0][i])
                    .isCloseTo(
                            Math.log(NOISE / Math.sqrt(variance)) - NUMBERS[i] * NUMBERS[i] / variance / 2,
                            within(tolerance));
            assertThat(rows[1][i]).isCloseTo(-NUMBERS[i] / variance, within(tolerance));
        }
    }
}
