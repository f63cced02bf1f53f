package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DfpTest extends QuasiNewtonContract {
    DfpTest() {
        super(new Dfp());
    }

    @Test
    void updatesAsWorkedByHand() {
        // (I − ys′/2)(I − sy′/2) + yy′/2
        assertThat(updated(Dfp::update)).isDeepEqualTo(new double[][] {{2, 1}, {1, 1.75}});
    }
}
