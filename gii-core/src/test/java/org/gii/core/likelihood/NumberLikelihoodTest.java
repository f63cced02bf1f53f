package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Fixtures.equations;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Fixtures.panelProbit;
import static org.gii.core.Fixtures.standardErrors;
import static org.gii.core.Fixtures.table;
import static org.gii.core.likelihood.ByHand.assertMaximizes;
import static org.gii.core.likelihood.ByHand.logistic;
import static org.gii.core.likelihood.ByHand.logisticDraw;
import static org.gii.core.likelihood.ByHand.overNormal;
import static org.gii.core.likelihood.ByHand.panel;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The likelihoods that are derived for numbers and counts, against ones written by hand. */
class NumberLikelihoodTest {
    private static Table numbers(int units, BiFunction<Random, Double, Double> outcome) {
        return table("id x y", units, 8, (unit, random) -> {
            double x = random.nextGaussian();
            return List.of(new double[] {unit, x, outcome.apply(random, x)});
        });
    }

    private static double poissonDraw(Random random, double mean) {
        return PoissonDistribution.of(mean).inverseCumulativeProbability(random.nextDouble());
    }

    private static double poisson(double count, double mean) {
        return PoissonDistribution.of(mean).probability((int) count);
    }

    @Test
    void aSelectedWageIsLeftOutWhereTheChoiceToWorkIsMissing() {
        Table data = table("id x work wage", 600, 11, (unit, random) -> {
            double x = random.nextGaussian();
            double u = random.nextGaussian();
            boolean works = x + u > 0;
            double wage = 1 + 0.6 * u + random.nextGaussian();
            return List.of(
                    new double[] {unit, x, unit % 3 == 0 ? Double.NaN : works ? 1 : 0, works ? wage : Double.NaN});
        });
        Spec spec = equations("""
parameter b, m, r
shock u, e ~ normal
work = b*x + u > 0
wage = m + r*u + e
observe work
observe wage when work""");

        assertMaximizes(data, spec, (p, rows) -> {
            double[] row = rows.get(0);
            double spread = Math.hypot(1, p[2]);
            double z = (row[3] - p[1]) / spread;
            return Double.isNaN(row[2])
                    ? 1
                    : row[2] == 0
                            ? NORMAL.cumulativeProbability(-p[0] * row[1])
                            : NORMAL.density(z)
                                    / spread
                                    * NORMAL.cumulativeProbability(p[0] * row[1] * spread + p[2] * z);
        });
    }

    @Test
    void aWageThatIsZeroWithoutWorkMixesAMassAndALognormalDensity() {
        Table data = numbers(
                500, (random, x) -> x + random.nextGaussian() > 0 ? Math.exp(2 + 0.5 * random.nextGaussian()) : 0);
        Spec spec = equations("""
                parameter b, m, s = 1 in (0, inf)
                shock e, v ~ normal
                works = b*x + e > 0
                y = works * exp(m + s*v)
                observe y
                """);
        assertMaximizes(data, spec, (p, rows) -> {
            double works = NORMAL.cumulativeProbability(p[0] * rows.get(0)[1]);
            double y = rows.get(0)[2];
            return y == 0 ? 1 - works : works * NORMAL.density((Math.log(y) - p[1]) / p[2]) / (p[2] * y);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"censored(v, 0, 3000)", "min(max(v, 0), 3000)"})
    void aCensoredNumberOfAnyScaleHasTailsAndADensity(String outcome) {
        Table data =
                numbers(400, (random, x) -> Math.max(0, Math.min(3000, 1000 + 900 * x + 600 * logisticDraw(random))));
        Spec spec = equations("parameter a, b, s = 1 in (0, inf)\nshock e ~ logistic\nv = a + b*x + s*e\ny = " + outcome
                + "\nobserve y");
        assertMaximizes(data, spec, (p, rows) -> {
            double y = rows.get(0)[2];
            double below = logistic((y - p[0] - p[1] * rows.get(0)[1]) / p[2]);
            return y == 0 ? below : y == 3000 ? 1 - below : below * (1 - below) / p[2];
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"gii", "sml"})
    void aChoiceAndANumberMayShowTheSameShock(String method) {
        Table data = numbers(400, (random, x) -> 1 + x + 2 * random.nextGaussian());
        Table seen = Fixtures.with(
                data,
                "y",
                row -> data.column("y").value(row) > 0 ? data.column("y").value(row) : Double.NaN);
        Result tobit = GII.estimate(
                data,
                Spec.empty()
                        .with("model.type", "tobit")
                        .with("model.formula", "y ~ x")
                        .with("estimator.method", "sml"));
        Result own = GII.estimate(
                seen,
                equations(
                                "parameter a, b, s = 1 in (0, inf)\nshock e ~ normal\ny = a + b*x + s*e\nobserve y when y > 0")
                        .with("estimator.method", method));
        assertThat(estimates(own)).containsExactly(estimates(tobit), within(1e-4));
        assertRecovers(GII.estimate(seen, Fixtures.scores(own.provenance().spec())), 1, 1, 2);
    }

    @Test
    void oneSeriesRecoversEachShockFromTheOneBefore() {
        Table data = table("id t y", 1, 6, (unit, random) -> {
            double[] e = IntStream.range(0, 121)
                    .mapToDouble(t -> random.nextGaussian())
                    .toArray();
            return IntStream.range(1, e.length)
                    .mapToObj(t -> new double[] {unit, t, 1 + 0.3 * (e[t] + 0.6 * e[t - 1])})
                    .toList();
        });
        Spec spec = panel(
                equations(
                        "parameter m, theta in (-1, 1), s = 1 in (0, inf)\nshock e ~ normal\ny = m + s*(e + theta*lag(e))\nobserve y"));
        assertMaximizes(
                data,
                spec,
                (p, rows) -> overNormal(0.1, before -> {
                    double product = 1;
                    double e = before;
                    for (double[] row : rows) {
                        e = (row[2] - p[0]) / p[2] - p[1] * e;
                        product *= NORMAL.density(e) / p[2];
                    }
                    return product;
                }));
    }

    @Test
    void aNumberFarFromItsStartDoesNotTakeAChoicesParametersWithIt() {
        Table data = table("id t w y", 300, 2, (unit, random) -> {
            double u = random.nextGaussian();
            return IntStream.range(0, 4)
                    .mapToObj(t -> new double[] {
                        unit, t, 500 + 80 * u + 60 * random.nextGaussian(), -1 + u + logisticDraw(random) > 0 ? 1 : 0
                    })
                    .toList();
        });
        Spec spec = panel(equations("""
                parameter m, su = 0.5 in (0, inf), sw = 1 in (0, inf), a, g
                shock u ~ normal per individual
                shock e ~ normal
                shock v ~ logistic
                w = m + su*u + sw*e
                y = a + g*u + v > 0
                observe w, y
                """));
        assertRecovers(GII.estimate(data, spec.with("estimator.method", "sml")), 500, 80, 60, -1, 1);
    }

    @Test
    void aPoissonCountWithAnEffectIsIntegrated() {
        Table data = table("id t x y", 100, 9, (unit, random) -> {
            double effect = 0.6 * random.nextGaussian();
            return random.doubles(4, -1, 1)
                    .mapToObj(x -> new double[] {unit, 0, x, 0})
                    .map(row -> new double[] {unit, 0, row[2], poissonDraw(random, Math.exp(1 + row[2] + effect))})
                    .toList();
        });
        assertMaximizes(
                Fixtures.with(data, "t", row -> row % 4),
                panelProbit("y ~ x", "random-effect").with("model.type", "poisson"),
                (p, rows) -> overNormal(
                        0.1,
                        u -> rows.stream()
                                .mapToDouble(row -> poisson(row[3], Math.exp(p[0] + p[1] * row[2] + p[2] * u)))
                                .reduce(1, (a, b) -> a * b)));
    }

    @Test
    void aNegativeBinomialHoldsForSmallAndLargeCountsAndItsMeanHasItsEffect() {
        // A Poisson count whose mean is a sum of two exponentials has a dispersion of a half.
        Table data = numbers(
                600,
                (random, x) -> poissonDraw(
                        random, Math.exp(2.5 + 0.8 * x) * (random.nextExponential() + random.nextExponential()) / 2));
        Result result = assertMaximizes(
                data,
                Spec.empty().with("model.type", "negative-binomial").with("model.formula", "y ~ x"),
                (p, rows) -> {
                    double y = rows.get(0)[2];
                    double size = 1 / p[2];
                    double share = size / (size + Math.exp(p[0] + p[1] * rows.get(0)[1]));
                    return Math.exp(LogGamma.value(y + size)
                            - LogGamma.value(size)
                            - LogGamma.value(y + 1)
                            + size * Math.log(share)
                            + y * Math.log(1 - share));
                });
        assertRecovers(result, 2.5, 0.8, 0.5);

        double[] p = estimates(result);
        double mean = Fixtures.rows(data).stream()
                .mapToDouble(row -> Math.exp(p[0] + p[1] * row[1]))
                .average()
                .orElseThrow();
        Estimate effect = GII.fitted(data, result).marginalEffects().get(0).estimate();
        assertThat(effect.estimate()).isCloseTo(p[1] * mean, withinPercentage(1));
        assertThat(effect.standardError()).isGreaterThan(mean * standardErrors(result)[1]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(a + b*x) * e", "exp(a + b*x + log(e))"})
    void anExponentialShockGivesADurationItsDensity(String duration) {
        Table data = numbers(300, (random, x) -> Math.exp(1 + 0.5 * x) * random.nextExponential());
        Spec spec = equations("parameter a, b\nshock e ~ exponential\ny = " + duration + "\nobserve y");

        assertMaximizes(data, spec, (p, rows) -> {
            double mean = Math.exp(p[0] + p[1] * rows.get(0)[1]);
            return Math.exp(-rows.get(0)[2] / mean) / mean;
        });
    }

    @Test
    void extraZerosAddToThoseOfTheCount() {
        Table data =
                numbers(600, (random, x) -> random.nextDouble() < 0.3 ? 0 : poissonDraw(random, Math.exp(1 + 0.5 * x)));
        Spec spec = equations(
                "parameter a, b, g\nshock e ~ logistic\ny = ifelse(g + e > 0, 0, poisson(exp(a + b*x)))\nobserve y");
        assertMaximizes(
                data,
                spec,
                (p, rows) -> (rows.get(0)[2] == 0 ? logistic(p[2]) : 0)
                        + logistic(-p[2]) * poisson(rows.get(0)[2], Math.exp(p[0] + p[1] * rows.get(0)[1])));
    }

    @Test
    void aCountThatIsNotWholeIsRefusedWithItsRow() {
        Table data = numbers(50, (random, x) -> random.nextInt(5) + 0.5);
        assertThatThrownBy(() -> GII.estimate(
                        data, Spec.empty().with("model.type", "poisson").with("model.formula", "y ~ x")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("row 1", "whole number");
    }
}
