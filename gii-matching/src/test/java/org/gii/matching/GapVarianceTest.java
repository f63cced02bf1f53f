package org.gii.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.gii.api.estimator.Scatter;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.ChiSquaredTest;
import org.junit.jupiter.api.Test;

class GapVarianceTest {
    private static final double[][] UNIT = Matrices.identity(3);
    private static final Weights EQUAL = Weights.guarded(UNIT, a -> 0);

    /** The one parameter moves the first statistic alone, which leaves the other two to be tested. */
    private static final double[][] SLOPES = {{5, 0, 0}};

    private static ChiSquaredTest test(double[][] inData, boolean plain, double... gap) {
        return new GapVariance(UNIT, inData, plain).test(EQUAL, SLOPES, gap).orElseThrow();
    }

    @Test
    void isTheUsualTestWhereTheDataVaryAboutAsTheModelSays() {
        ChiSquaredTest test = test(new double[][] {{50, 0, 0}, {0, 2, 1}, {0, 1, 1}}, true, 9, 3, 4);
        assertThat(test.degreesOfFreedom()).isEqualTo(2);
        assertThat(test.statistic()).isCloseTo(25, within(1e-9));
        assertThat(test.pValue()).isCloseTo(Math.exp(-12.5), withinPercentage(1e-6));
    }

    @Test
    void oneWildUnitNeitherRejectsTheModelNorHidesAnotherMisfit() {
        double[] wild = {0, 600, 800};
        double[][] inData = Matrices.plusOuter(UNIT, 1, wild);
        assertThat(test(inData, true, wild).statistic()).isCloseTo(4, within(1e-4));
        assertThat(test(inData, true, 0, 600 + 4, 800 - 3).statistic()).isCloseTo(4 + 25, within(1e-4));
    }

    @Test
    void clustersCountInFullButNeverForFarLessThanTheModel() {
        double[][] inData = {{1, 0, 0}, {0, 3, 0}, {0, 0, 1e-6}};
        assertThat(test(inData, false, 0, 3, 2).statistic()).isCloseTo(9.0 / 3 + 4 / 0.25, within(1e-9));
    }

    @Test
    void aMisfitThatAllUnitsShareIsNoSpread() {
        // Two units are each off by 10.
        Scatter gaps = new Scatter(new double[] {20}, new double[][] {{200}});
        assertThat(GapVariance.of(Matrices.identity(1), gaps, 1, 2, true).along(new double[] {1}))
                .isEqualTo(1);
    }

    /** The efficient estimate has a variance of 1 and the other one of 10, so chance moves it with a variance of 9. */
    private static double shift(double move) {
        return WeightShifts.of(
                new double[][] {{1}},
                new double[] {move},
                GapVariance.ofModel(new double[][] {{10}}),
                j -> 1,
                new double[][] {{1}})[0];
    }

    @Test
    void aLargeShiftIsGivenOnlyIfChanceDoesNotExplainIt() {
        assertThat(shift(1)).isZero();
        assertThat(shift(5)).isNaN();
        assertThat(shift(-15)).isCloseTo(-Math.sqrt(225 - 9), within(1e-9));
        assertThat(WeightShifts.worse(0.5, Double.NaN)).isNaN();
        assertThat(WeightShifts.worse(Double.NaN, -3)).isEqualTo(-3);
    }
}
