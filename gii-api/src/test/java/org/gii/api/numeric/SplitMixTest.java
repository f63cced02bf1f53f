package org.gii.api.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SplitMixTest {
    /** The JDK's SplittableRandom is an independent implementation of the same generator. */
    @Test
    void givesTheSequenceOfSplitMix64() {
        SplittableRandom reference = new SplittableRandom(-42);
        for (int place = 0; place < 5; place++) {
            assertThat(SplitMix.at(-42, place)).isEqualTo(reference.nextLong());
        }
    }
}
