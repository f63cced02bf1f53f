package org.gii.compute.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.LogScale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every distribution, as the program evaluates it, against Commons Statistics. */
class DistributionsTest {
    private static final double[] PROBABILITIES = {1e-9, 0.01, 0.3, 0.5, 0.9, 0.9999};

    private static ContinuousDistribution reference(Distribution distribution) {
        return switch (distribution) {
            case NORMAL -> NormalDistribution.of(0, 1);
            case LOGISTIC -> LogisticDistribution.of(0, 1);
            case GUMBEL -> GumbelDistribution.of(0, 1);
            case EXPONENTIAL -> ExponentialDistribution.of(1);
            case UNIFORM -> UniformContinuousDistribution.of(0, 1);
        };
    }

    private static double at(UnaryOperator<Expr> function, double x) {
        Code code = new Code();
        int result = Lowering.withLeaves(code, expr -> null)
                .of(function.apply(GivenColumns.cell(0)))
                .value();
        return new GivenColumns(new double[0], new double[] {x}).run(code, List.of(result), 0)[0][0];
    }

    @ParameterizedTest
    @EnumSource(Distribution.class)
    void allItsFunctionsAgreeWithTheReference(Distribution distribution) {
        ContinuousDistribution reference = reference(distribution);
        assertThat(distribution.quantile(0)).isEqualTo(reference.getSupportLowerBound());
        assertThat(distribution.quantile(1)).isEqualTo(reference.getSupportUpperBound());
        assertThat(distribution.mean()).isCloseTo(reference.getMean(), within(1e-15));
        assertThat(distribution.isSymmetric()).isEqualTo(reference.density(0.7) == reference.density(-0.7));
        for (double p : PROBABILITIES) {
            double x = reference.inverseCumulativeProbability(p);
            double z = NormalDistribution.of(0, 1).inverseCumulativeProbability(p);
            assertThat(distribution.quantile(p)).isCloseTo(x, within(1e-11));
            assertThat(at(distribution::cdf, x)).isCloseTo(p, withinPercentage(1e-9));
            assertThat(at(distribution::logCdf, x)).isCloseTo(Math.log(p), within(1e-11));
            assertThat(at(distribution::logDensity, x)).isCloseTo(reference.logDensity(x), within(1e-11));
            assertThat(at(distribution::quantileOfLog, Math.log(p))).isCloseTo(x, within(1e-10));
            assertThat(at(distribution::fromNormal, z)).isCloseTo(x, within(1e-10));
        }
    }

    @Test
    void theTailsKeepTheirDigits() {
        assertThat(at(LogScale.LOG_NORMAL_CDF::of, -37))
                .isCloseTo(Math.log(NormalDistribution.of(0, 1).cumulativeProbability(-37)), withinPercentage(1e-11));
        assertThat(at(LogScale.LOG_LOGISTIC::of, 30)).isCloseTo(-Math.exp(-30), withinPercentage(1e-9));
        assertThat(at(LogScale.LOG_OF_COMPLEMENT::of, -1e-20)).isCloseTo(Math.log(1e-20), withinPercentage(1e-11));
        assertThat(at(LogScale.LOG_OF_COMPLEMENT::of, 0.5)).isEqualTo(LogScale.IMPOSSIBLE);
    }
}
