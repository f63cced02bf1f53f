package org.gii.likelihood;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AdaptationTest {
    @Test
    void movesThatAreNotIndependentHaveNoInverse() {
        assertThat(Adaptation.inverse(new double[][] {{1, 2}, {2, 4}})).isEmpty();
        assertThat(Adaptation.inverse(new double[][] {{0, 0}, {0, 1}})).isEmpty();
        assertThat(Adaptation.inverse(new double[][] {{2, 0}, {1, 1}}).orElseThrow())
                .isDeepEqualTo(new double[][] {{0.5, -0.5}, {0, 1}});
    }
}
