package org.gii.likelihood.integral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LatticeTest {
    /** The rules of 0.1.0, which rest on shuffles that Commons RNG does not promise to keep. */
    @Test
    void keepsItsPoints() {
        assertThat(Arrays.deepHashCode(Lattice.points(1009, 20))).isEqualTo(1211745737);
        assertThat(Arrays.deepHashCode(Lattice.points(16, 20))).isEqualTo(-1111257407);
    }
}
