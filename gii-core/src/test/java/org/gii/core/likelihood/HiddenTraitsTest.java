package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;
import static org.gii.core.Fixtures.equations;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Fixtures.panelProbit;
import static org.gii.core.Fixtures.standardErrors;
import static org.gii.core.Fixtures.table;
import static org.gii.core.likelihood.ByHand.assertMaximizes;
import static org.gii.core.likelihood.ByHand.bernoulli;
import static org.gii.core.likelihood.ByHand.logistic;
import static org.gii.core.likelihood.ByHand.logisticDraw;
import static org.gii.core.likelihood.ByHand.overNormal;
import static org.gii.core.likelihood.ByHand.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** Likelihoods in which something hidden makes the integral, or the search, easy to get wrong. */
class HiddenTraitsTest {
    @Test
    void aTypeAndAnEffectGiveThePosteriorTwoModes() {
        Table data = table("id t y", 150, 1, (unit, random) -> {
            double level = (random.nextDouble() < 0.4 ? 3 : 0) + random.nextGaussian();
            return IntStream.range(0, 3)
                    .mapToObj(t -> new double[] {unit, t, level + 0.3 * random.nextGaussian()})
                    .toList();
        });
        Spec spec = panel(equations("""
                parameter a, gap = 2 in (0, inf), c, k = 1 in (0, inf), s = 1 in (0, inf)
                shock e ~ normal
                shock u ~ normal per individual
                shock v ~ logistic per individual
                y = a + gap * (c + v > 0) + k * u + s * e
                observe y
                """));

        // A unit's mean and its deviations from that are independent.
        assertMaximizes(data, spec, (p, rows) -> {
            double mean = rows.stream().mapToDouble(row -> row[2]).average().orElseThrow();
            double squares =
                    rows.stream().mapToDouble(row -> Math.pow(row[2] - mean, 2)).sum();
            NormalDistribution between = NormalDistribution.of(p[0], Math.sqrt(p[3] * p[3] + p[4] * p[4] / 3));
            return (logistic(p[2]) * between.density(mean - p[1]) + logistic(-p[2]) * between.density(mean))
                    * Math.exp(-squares / (2 * p[4] * p[4]))
                    / (2 * Math.PI * p[4] * p[4] * Math.sqrt(3));
        });
    }

    @Test
    void largeCountsKeepTheirLikelihoodAndItsIntervals() {
        Table data = table("id t y", 25, 2, (unit, random) -> {
            PoissonDistribution counts = PoissonDistribution.of(Math.exp(6 + random.nextGaussian()));
            return IntStream.range(0, 4)
                    .mapToObj(t -> new double[] {unit, t, counts.inverseCumulativeProbability(random.nextDouble())})
                    .toList();
        });

        Result result = assertMaximizes(
                data,
                panelProbit("y ~ 1", "random-effect").with("model.type", "poisson"),
                (p, rows) -> overNormal(0.004, u -> {
                    double index = p[0] + p[1] * u;
                    return Math.exp(rows.stream()
                            .mapToDouble(row -> row[2] * index - Math.exp(index) - LogGamma.value(row[2] + 1))
                            .sum());
                }));
        // Each unit's effect is as good as known, so the intercept is the mean of 25 normal numbers.
        assertThat(standardErrors(result)[0]).isCloseTo(estimates(result)[1] / 5, withinPercentage(5));
        assertThat(result.diagnostics().intervals()).isEmpty();
    }

    @Test
    void anObservedStateThatATypeMovesIsExplained() {
        Table data = table("id t k y", 300, 3, (unit, random) -> {
            double keen = random.nextInt(2);
            List<double[]> rows = new ArrayList<>();
            for (int t = 0, k = 0; t < 4; t++) {
                rows.add(new double[] {unit, t, k, 1.5 * keen - 0.5 * k + logisticDraw(random) > 0 ? 1 : 0});
                k += random.nextDouble() < 0.2 + 0.7 * keen ? 1 : 0;
            }
            return rows;
        });
        // The choice does not move the state, so the future drops out of it.
        Spec spec = panel(equations("""
                parameter g = 1, b, c
                shock e0, e1 ~ gumbel
                shock u ~ logistic per individual
                state k in 0..4
                state keen in 0..1
                initial keen = c + u > 0
                horizon 4
                discount 0.9
                y = best(e0, g * keen + b * k + e1)
                next k = min(4, k + chance(0.2 + 0.7 * keen))
                observe y levels 0, 1
                observe k
                """));

        assertMaximizes(
                data,
                spec,
                (p, rows) -> IntStream.of(0, 1)
                        .mapToDouble(keen -> IntStream.range(0, 4)
                                .mapToDouble(t -> bernoulli(
                                                rows.get(t)[3], logistic(p[0] * keen + p[1] * rows.get(t)[2]))
                                        * (t == 0
                                                ? 1
                                                : bernoulli(rows.get(t)[2] - rows.get(t - 1)[2], 0.2 + 0.7 * keen)))
                                .reduce(bernoulli(keen, logistic(p[2])), (a, b) -> a * b))
                        .sum());
    }

    @Test
    void aFirstOutcomeThatIsGivenAlsoGivesWhatItIsMadeFrom() {
        Table data = table("id t y", 200, 4, (unit, random) -> {
            double first = 2 * random.nextGaussian();
            return List.of(new double[] {unit, 1, Math.exp(first)}, new double[] {
                unit, 2, Math.exp(0.6 * first + 0.5 * random.nextGaussian())
            });
        });
        Spec spec = panel(
                equations(
                        "parameter rho, s = 1 in (0, inf)\nshock e ~ normal\nw = rho * lag(w) + s * e\ny = exp(w)\nobserve y given first"));

        assertMaximizes(data, spec, (p, rows) -> {
            double y = rows.get(1)[2];
            return NORMAL.density((Math.log(y) - p[0] * Math.log(rows.get(0)[2])) / p[1]) / (p[1] * y);
        });
    }

    @Test
    void aMixtureIsFoundFromEqualTypes() {
        Table data = table("id x y", 400, 5, (unit, random) -> {
            double x = random.nextGaussian();
            return List.of(new double[] {unit, x, (random.nextDouble() < 0.3 ? -2 : 2) * x + random.nextGaussian()});
        });
        Spec spec = equations(
                "parameter b1, b2, c\nshock e ~ normal\nshock v ~ logistic\ny = ifelse(c + v > 0, b1, b2) * x + e\nobserve y");

        // One start leaves the way out of the saddle as the only one.
        Result result = assertMaximizes(data, spec.with("optimizer.starts", 1), (p, rows) -> {
            double[] row = rows.get(0);
            return logistic(p[2]) * NORMAL.density(row[2] - p[0] * row[1])
                    + logistic(-p[2]) * NORMAL.density(row[2] - p[1] * row[1]);
        });
        assertThat(Math.abs(estimates(result)[0] - estimates(result)[1])).isCloseTo(4, within(0.5));
    }

    /** From equal types the share has no curvature, so a first step may take all of one type's units away. */
    @Test
    void twoLinesAreFoundFromEqualTypesOnEveryDataSet() {
        Spec spec = equations("""
parameter a1, b1, a2, b2, c, s1 = 1 in (0, inf), s2 = 1 in (0, inf)
shock e ~ normal
shock v ~ logistic
y = ifelse(c + v > 0, a1 + b1 * x + s1 * e, a2 + b2 * x + s2 * e)
observe y""");
        for (int seed = 1; seed <= 15; seed++) {
            Table data = table("id x y", 2000, seed, (unit, random) -> {
                double x = random.nextGaussian();
                double e = random.nextGaussian();
                return List.of(new double[] {unit, x, random.nextDouble() < 0.3 ? 1 - x + 0.5 * e : x + e});
            });
            Result result = GII.estimate(data, spec.with("optimizer.starts", 1));

            assertThat(result.trusted()).as("seed %d", seed).isTrue();
            assertThat(Math.abs(estimates(result)[1] - estimates(result)[3])).isCloseTo(2, within(0.2));
        }
    }

    @Test
    void aBranchThatIsNotTakenMayBeUndefined() {
        Table data = table("id x y", 300, 6, (unit, random) -> {
            double x = random.nextGaussian();
            double index = x > 0 ? Math.log(x) + random.nextGaussian() : 0;
            return List.of(new double[] {unit, x, 0.5 + index + logisticDraw(random) > 0 ? 1 : 0});
        });
        Spec spec = equations(
                "parameter a, b = 1 in (0, inf)\nshock u ~ normal\nshock e ~ logistic\ny = a + ifelse(x > 0, log(x^b * exp(u)), 0) + e > 0\nobserve y");

        assertMaximizes(data, spec, (p, rows) -> {
            double[] row = rows.get(0);
            return overNormal(
                    0.2, u -> bernoulli(row[2], logistic(p[0] + (row[1] > 0 ? p[1] * Math.log(row[1]) + u : 0))));
        });
    }

    @Test
    void aTrialPointWithoutASolutionIsOnlyRejected() {
        Table data = table("y", 400, 7, (unit, random) -> List.of(new double[] {unit % 5 == 0 ? 0 : 1}));
        // There is no root above a = 0.204, and the first step from here goes far beyond that.
        Spec spec = equations(
                "parameter a = -2\nshock e ~ normal\nr = fixedpoint(a + 0.3 * exp(r), -3)\ny = r + e > 0\nobserve y");

        double root = NORMAL.inverseCumulativeProbability(0.8);
        assertThat(estimates(GII.estimate(data, spec))[0]).isCloseTo(root - 0.3 * Math.exp(root), within(1e-4));
    }
}
