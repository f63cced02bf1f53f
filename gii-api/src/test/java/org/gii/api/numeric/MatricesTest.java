package org.gii.api.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MatricesTest {
    private static final double[][] A = {{1, 2, 0}, {0, -1, 3}};

    @Test
    void productsOfRectangularMatrices() {
        assertThat(Matrices.times(A, new double[][] {{1, 0}, {2, 1}, {0, 4}})).isDeepEqualTo(new double[][] {
            {5, 2}, {-2, 11}
        });
        assertThat(Matrices.timesTransposed(A, A)).isDeepEqualTo(new double[][] {{5, -2}, {-2, 10}});
        assertThat(Matrices.of(x -> Matrices.times(A, x), 3)).isDeepEqualTo(A);
    }

    @Test
    void aMissingVarianceSpoilsOnlyWhatDependsOnIt() {
        double none = Double.NaN;
        double[][] covariance = Matrices.sandwich(A, new double[][] {{2, 1, none}, {1, 3, none}, {none, none, none}});
        assertThat(covariance[0][0]).isEqualTo(2 + 4 * 1 + 4 * 3);
        assertThat(covariance[1][1]).isNaN();
    }
}
