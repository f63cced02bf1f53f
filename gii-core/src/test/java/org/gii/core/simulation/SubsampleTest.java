package org.gii.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubsampleTest {
    @Test
    void ordinaryUnitsAreSpreadOverTheSampleButNotInStepWithIt() {
        double[] leverages = new double[1000];
        Arrays.fill(leverages, 1e-3);

        int[] taken = Subsample.keepingRare(leverages, 250);

        assertThat(Arrays.stream(taken).map(unit -> unit / 4).toArray())
                .isEqualTo(IntStream.range(0, 250).toArray());
        assertThat(Arrays.stream(taken).filter(unit -> unit % 2 == 1).count()).isBetween(100L, 150L);
    }

    @Test
    void aRareDummyKeepsAboutThirtyUnitsAndNoneIsTakenTwice() {
        double[] leverages = new double[10_000];
        // Each is kept with a chance near 0.6, so their number has a standard deviation of 3.5.
        // An even choice takes every twentieth unit, and so none of these.
        IntStream.range(0, 50).forEach(k -> leverages[200 * k + 7] = 1.0 / 50);

        int[] taken = Subsample.keepingRare(leverages, 500);

        assertThat(taken).hasSize(500).doesNotHaveDuplicates();
        assertThat(Arrays.stream(taken).filter(unit -> leverages[unit] > 0).count())
                .isBetween(20L, 40L);
    }
}
