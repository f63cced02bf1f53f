package org.gii.examples.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReplacementProblemTest {
    /** Backward induction on the values themselves, over a horizon after which the discount leaves nothing. */
    @Test
    void agreesWithALongFiniteHorizon() {
        double[] value = new double[ReplacementProblem.MOST_WEAR + 1];
        double[] keep = new double[value.length];
        for (int period = 0; period < 300; period++) {
            Arrays.setAll(
                    keep,
                    wear -> -0.2 * wear
                            + 0.9
                                    * IntStream.range(0, 3)
                                            .mapToDouble(step -> value[Math.min(value.length - 1, wear + step)])
                                            .average()
                                            .orElseThrow());
            // The expectation over the price, by the trapezoid rule.
            Arrays.setAll(
                    value,
                    wear -> IntStream.rangeClosed(-40, 40)
                            .mapToDouble(i -> 0.2
                                    * Math.exp(-0.02 * i * i)
                                    / Math.sqrt(2 * Math.PI)
                                    * Math.log(Math.exp(keep[wear]) + Math.exp(keep[0] - 4 - 0.2 * i)))
                            .sum());
        }
        ReplacementProblem problem = new ReplacementProblem(0.2, 4, 1, 0.9);
        for (int wear : new int[] {0, 1, 5, 20}) {
            assertThat(problem.gainFromReplacing(wear, 0.5)).isCloseTo(keep[0] - 4.5 - keep[wear], within(2e-3));
        }
    }
}
