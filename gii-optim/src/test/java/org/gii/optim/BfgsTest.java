package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BfgsTest extends QuasiNewtonContract {
    BfgsTest() {
        super(new Bfgs());
    }

    @Test
    void updatesAsWorkedByHand() {
        // I − ss′ + yy′/2
        assertThat(updated(Bfgs::update)).isDeepEqualTo(new double[][] {{2, 1}, {1, 1.5}});
    }
}
