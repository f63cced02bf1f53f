package org.gii.sml.ghk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.column.ColumnMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GhkDrawsTest {
    private static final int DIMENSION = 8;

    /** With every correlation ½, an orthant has probability 1 / (dimension + 1). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 50})
    void everySchemeIsUnbiasedAtAnyCount(int count) {
        for (GhkDraws draws : List.of(
                GhkDraws.pseudoRandom(count, DIMENSION, 1),
                GhkDraws.antithetic(count, DIMENSION, 2),
                GhkDraws.quasiRandom(count, DIMENSION, 3))) {
            Sample sample = orthant(draws);
            assertThat(sample.mean()).isCloseTo(1.0 / (DIMENSION + 1), within(4 * sample.standardError()));
        }
    }

    @Test
    void evenerDrawsAreMoreAccurate() {
        double independent = orthant(GhkDraws.pseudoRandom(50, DIMENSION, 1)).standardError();
        assertThat(orthant(GhkDraws.antithetic(50, DIMENSION, 1)).standardError())
                .isLessThan(independent / 1.5);
        assertThat(orthant(GhkDraws.quasiRandom(50, DIMENSION, 1)).standardError())
                .isLessThan(independent / 3);
    }

    @Test
    void dependOnTheSeedAndTheUnitAlone() {
        GhkDraws draws = GhkDraws.pseudoRandom(5, 2, 1);
        double[] first = firstRow(draws, 3, 1);
        assertThat(firstRow(draws, 4, 1)).doesNotContain(first);
        assertThat(firstRow(GhkDraws.pseudoRandom(5, 2, 2), 2, 1)).doesNotContain(first);
        assertThat(firstRow(draws, 3, 4)).containsExactly(first);
    }

    private static double[] firstRow(GhkDraws draws, long unit, int rows) {
        double[][] out = new double[rows][draws.count()];
        draws.fill(unit, out, rows);
        return out[0];
    }

    private static Sample orthant(GhkDraws draws) {
        double[][] cholesky = new double[DIMENSION][DIMENSION];
        Rectangle rectangle = new Rectangle();
        for (int s = 0; s < DIMENSION; s++) {
            rectangle.above(0);
            for (int t = s; t < DIMENSION; t++) {
                cholesky[t][s] = (t == s ? s + 2 : 1) / Math.sqrt(2.0 * (s + 1) * (s + 2));
            }
        }
        Ghk ghk = new Ghk(draws, ColumnMath.plain());
        return new Sample(IntStream.range(0, 2000)
                .mapToDouble(unit -> Math.exp(ghk.logProbability(unit, rectangle, cholesky, null)))
                .toArray());
    }
}
