package org.gii.api.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderedCholeskyTest {
    /** The products of the columns a = (1, 1), b = 1e6 a and c = (0, 2). */
    private final OrderedCholesky factor =
            OrderedCholesky.of(new double[][] {{2, 2e6, 2}, {2e6, 2e12, 2e6}, {2, 2e6, 4}});

    @Test
    void passesOverTheLaterOfTwoCollinearColumns() {
        assertThat(IntStream.range(0, 3).filter(factor::keeps)).containsExactly(0, 2);
        assertThat(factor.dependencies(1)).containsExactly(0);
    }

    @Test
    void solvesOverTheOthers() {
        assertThat(factor.solve(new double[] {8, 8e6, 14})).containsExactly(new double[] {1, 0, 3}, within(1e-12));
        assertThat(factor.logDeterminant()).isCloseTo(Math.log(4), within(1e-12));
    }
}
