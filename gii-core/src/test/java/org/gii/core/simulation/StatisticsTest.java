package org.gii.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.NORMAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Sums;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Period;
import org.gii.api.smoothing.Smoothing;
import org.gii.compute.random.Streams;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The passes over simulated data, on the paper's Model 2 with 300 units, which is more than one block. */
class StatisticsTest {
    private static final Panel DATA = Panel.of(Fixtures.panel(300, 3, 0.5, 0, 0), "id", "t");
    private static final double[] POINT = {0.8, 0.6, 0.3};

    private static void model(ModelBuilder model) {
        Expr b1 = model.parameter("b1", 1);
        Expr b2 = model.parameter("b2", 0);
        Expr r = model.parameter("r", 0, Bounds.between(-1, 1));
        Expr error = model.constant(0);
        Choice y = model.never();
        for (Period t : model.periods()) {
            error = r.times(error).plus(t.normal("eta"));
            Expr index = b1.times(t.column("x")).plus(error);
            y = y.branch(t.positive(index.plus(b2)), t.positive(index));
            t.observe("y", y);
        }
    }

    private static Expr y(Estimation estimation, int period) {
        return estimation.sample().outcomes().get(0).cells().get(period).value();
    }

    private static double sumOverUnits(IntToDoubleFunction term) {
        return IntStream.range(0, DATA.units()).mapToDouble(term).sum();
    }

    @ParameterizedTest
    @CsvSource({"logistic, RECURSION", "logistic, NESTED", "gaussian, RECURSION", "biweight, NESTED"})
    void derivativesAgreeWithFiniteDifferences(String kernel, Smoothing.Dynamics dynamics) {
        Fixtures.inspect(DATA, StatisticsTest::model, estimation -> {
            Smoothing smoothing = Smoothing.of(estimation.kernel(kernel), 0.2, dynamics);
            Statistics statistics = estimation.compile(
                    estimation.defaultAuxiliary("scores", estimation.sample()).statistics());
            Sums exact = statistics.pooled(new Simulation(POINT, Draws.of(3), smoothing, true));
            for (int j = 0; j < POINT.length; j++) {
                double[] moved = POINT.clone();
                moved[j] += 1e-6;
                Sums above = statistics.pooled(new Simulation(moved.clone(), Draws.of(3), smoothing, false));
                moved[j] -= 2e-6;
                Sums below = statistics.pooled(new Simulation(moved, Draws.of(3), smoothing, false));
                assertThat(exact.derivatives()[j])
                        .containsExactly(above.plus(-1, below).times(1 / 2e-6).values(), within(1e-5));
            }
        });
    }

    /** With the Gaussian kernel the recursion is exactly the model with more noise, whose probabilities have a closed form. */
    @Test
    void theRecursionHasTheExpectationOfANoisierModel() {
        Fixtures.inspect(DATA, StatisticsTest::model, estimation -> {
            Smoothing smoothing = Smoothing.of(estimation.kernel("gaussian"), 0.75, Smoothing.Dynamics.RECURSION);
            double simulated = estimation
                    .compile(List.of(y(estimation, 1)))
                    .pooled(new Simulation(new double[] {0.8, 2, 0}, Draws.of(4000), smoothing, false))
                    .values()[0];
            Variable x = DATA.variable("x");
            double expected = sumOverUnits(i -> {
                double first = NORMAL.cumulativeProbability(0.8 * x.value(i, 0) / 1.25);
                return first * NORMAL.cumulativeProbability((0.8 * x.value(i, 1) + 2) / 1.25)
                        + (1 - first) * NORMAL.cumulativeProbability(0.8 * x.value(i, 1) / 1.25);
            });
            assertThat(simulated).isCloseTo(expected, within(4 * Math.sqrt(300 * 0.25 / 4000)));
        });
    }

    @Test
    void allPassesSeeTheSameDraws() {
        Fixtures.inspect(DATA, StatisticsTest::model, estimation -> {
            Statistics statistics = estimation.compile(List.of(y(estimation, 2)
                    .times(y(estimation, 1))
                    .times(estimation.sample().covariates().get(0).at(2))));
            Simulation simulation = new Simulation(
                    POINT,
                    new Draws(5, 70),
                    Smoothing.of(estimation.kernel("logistic"), 0.1, Smoothing.Dynamics.RECURSION),
                    true);
            Sums pooled = statistics.pooled(simulation);
            Sums averaged = statistics.each(simulation).stream()
                    .reduce((a, b) -> a.plus(1, b))
                    .orElseThrow()
                    .times(1.0 / 70);
            Scatter perUnit = statistics.scatter(
                    simulation, false, block -> new double[][] {block.values(0), block.derivatives(0, 2)});
            assertThat(averaged.derivatives()[2][0]).isCloseTo(pooled.derivatives()[2][0], within(1e-9));
            assertThat(perUnit.sum())
                    .containsExactly(new double[] {pooled.values()[0], pooled.derivatives()[2][0]}, within(1e-9));
        });
    }

    @Test
    void theModelCovarianceOfAChoiceIsBinomial() {
        Fixtures.inspect(DATA, StatisticsTest::model, estimation -> {
            double expected = sumOverUnits(i -> {
                double p = NORMAL.cumulativeProbability(0.8 * DATA.variable("x").value(i, 0));
                return p * (1 - p);
            });
            assertThat(estimation.compile(List.of(y(estimation, 0))).modelCovariance(POINT, Draws.of(2000))[0][0])
                    .isCloseTo(expected, withinPercentage(1));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "NORMAL, 0.6914624612740131",
        "LOGISTIC, 0.6224593312018546",
        "GUMBEL, 0.545239211892605",
        "UNIFORM, 0.5"
    })
    void shocksHaveTheirDistribution(Distribution distribution, double cdfAtOneHalf) {
        double[] draws = new double[200_000];
        Streams.fill(Streams.of(1, Streams.Purpose.SHOCKS, 0), distribution, draws, draws.length);
        assertThat(Arrays.stream(draws).filter(draw -> draw < 0.5).count() / 2e5)
                .isCloseTo(cdfAtOneHalf, within(4 * Math.sqrt(0.25 / 2e5)));
    }
}
