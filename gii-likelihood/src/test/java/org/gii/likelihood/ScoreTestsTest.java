package org.gii.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The score of a normal mean is the observation less that mean, here scaled for data sets of 100 units. */
class ScoreTestsTest {
    private static final int DATA_SETS = 50;
    private static final double STEP = 1e-3;

    private static double[][] scores(double mean, double spread) {
        Random random = new Random(1);
        return new double[][] {
            DoubleStream.generate(() -> (mean + spread * random.nextGaussian()) / 10)
                    .limit(100 * DATA_SETS)
                    .toArray()
        };
    }

    private static double ofVariance(double spread) {
        return new ScoreTests(scores(0, spread), DATA_SETS)
                .ofVariance(scores(-STEP / 10, spread), new double[] {1}, STEP, 0.2);
    }

    @Test
    void aShiftOfTheMeanIsMeasuredInStandardErrors() {
        ScoreTests shifted = new ScoreTests(scores(0.2, 1), DATA_SETS);

        assertThat(shifted.ofMean()).isLessThan(1e-20);
        assertThat(shifted.bias(new double[][] {{0.1}})).isCloseTo(2, within(4 / Math.sqrt(DATA_SETS)));
        assertThat(new ScoreTests(scores(0, 1), DATA_SETS).ofMean()).isGreaterThan(1e-3);
    }

    @Test
    void aVarianceThatIsNotTheCurvatureIsFound() {
        assertThat(ofVariance(1)).isEqualTo(1);
        assertThat(ofVariance(1.3)).isLessThan(1e-6);
        assertThat(ofVariance(0.7)).isLessThan(1e-6);
    }
}
