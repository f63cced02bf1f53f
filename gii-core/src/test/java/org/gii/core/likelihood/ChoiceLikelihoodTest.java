package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Fixtures.equations;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Fixtures.panelProbit;
import static org.gii.core.Fixtures.table;
import static org.gii.core.likelihood.ByHand.assertMaximizes;
import static org.gii.core.likelihood.ByHand.bernoulli;
import static org.gii.core.likelihood.ByHand.gumbelDraw;
import static org.gii.core.likelihood.ByHand.logistic;
import static org.gii.core.likelihood.ByHand.logisticDraw;
import static org.gii.core.likelihood.ByHand.overNormal;
import static org.gii.core.likelihood.ByHand.panel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** The likelihoods that are derived for discrete outcomes, against ones written by hand. */
class ChoiceLikelihoodTest {
    private static Table binaryPanel(int units, int periods, BiFunction<Random, double[], double[]> outcomes) {
        return table("id t x y", units, 3, (unit, random) -> {
            double[] x = random.doubles(periods, -2, 2).toArray();
            double[] y = outcomes.apply(random, x);
            return IntStream.range(0, y.length)
                    .mapToObj(t -> new double[] {unit, t, x[t], y[t]})
                    .toList();
        });
    }

    @Test
    void aMissingLaggedChoiceIsSummedOutAndAnEffectIntegrated() {
        Table data = binaryPanel(250, 5, (random, x) -> {
            double effect = 1.2 * random.nextGaussian();
            double[] y = new double[x.length];
            for (int t = 0, last = 0; t < x.length; t++) {
                last = -0.3 + x[t] + 0.8 * last + effect + logisticDraw(random) > 0 ? 1 : 0;
                y[t] = t > 0 && random.nextDouble() < 0.15 ? Double.NaN : last;
            }
            return y;
        });
        Spec spec = panel(Spec.empty()
                .with("model.type", "logit")
                .with("model.formula", "y ~ x + lag(y)")
                .with("model.initial", "zero")
                .with("model.errors", List.of("random-effect")));
        assertMaximizes(
                data,
                spec,
                (p, rows) -> overNormal(0.4, u -> {
                    double[] state = {1, 0};
                    for (double[] row : rows) {
                        double index = p[0] + p[1] * row[2] + p[3] * u;
                        double one = state[0] * logistic(index) + state[1] * logistic(index + p[2]);
                        state = new double[] {
                            (state[0] + state[1] - one) * bernoulli(row[3], 0), one * bernoulli(row[3], 1)
                        };
                    }
                    return state[0] + state[1];
                }));
    }

    @Test
    void aMisreportedStateIsFiltered() {
        Table data = binaryPanel(600, 6, (random, x) -> {
            double[] y = new double[x.length];
            for (int t = 0, state = 0; t < x.length; t++) {
                state = -0.5 + 1.5 * x[t] + state + random.nextGaussian() > 0 ? 1 : 0;
                y[t] = random.nextDouble() < 0.1 ? 1 - state : state;
            }
            return y;
        });
        Spec spec = panel(equations("""
                parameter a, b, g, wrong = 0.2 in (0, 0.5)
                shock e ~ normal
                shock slip ~ uniform
                d = a + b*x + g*lag(d) + e > 0
                y = ifelse(slip < wrong, not d, d)
                observe y
                """));
        assertMaximizes(data, spec, (p, rows) -> {
            double[] state = {1, 0};
            for (double[] row : rows) {
                double index = p[0] + p[1] * row[2];
                double one = state[0] * NORMAL.cumulativeProbability(index)
                        + state[1] * NORMAL.cumulativeProbability(index + p[2]);
                state = new double[] {
                    (state[0] + state[1] - one) * bernoulli(row[3], p[3]), one * bernoulli(row[3], 1 - p[3])
                };
            }
            return state[0] + state[1];
        });
    }

    @Test
    void classesAreSummedAndEachUnitGetsItsProbabilityByBayesRule() {
        Table data = binaryPanel(400, 8, (random, x) -> {
            boolean second = random.nextDouble() < 0.4;
            return Arrays.stream(x)
                    .map(v -> (second ? 1 + 2 * v : -1) + logisticDraw(random) > 0 ? 1 : 0)
                    .toArray();
        });
        Spec spec = panel(Spec.empty()
                .with("model.type", "logit")
                .with("model.formula", "y ~ x")
                .with("model.classes", 2));
        BiFunction<double[], List<double[]>, double[]> joint = (p, rows) -> {
            double[] both = {1 - logistic(p[0]), logistic(p[0])};
            for (double[] row : rows) {
                Arrays.setAll(both, c -> both[c] * bernoulli(row[3], logistic(p[1 + c] + p[3 + c] * row[2])));
            }
            return both;
        };
        Result result = assertMaximizes(
                data, spec, (p, rows) -> Arrays.stream(joint.apply(p, rows)).sum());

        Table traits = GII.fitted(data, result).traits();
        double[] p = estimates(result);
        for (List<double[]> rows : ByHand.units(data)) {
            double[] both = joint.apply(p, rows);
            double second = both[1] / (both[0] + both[1]);
            int unit = (int) rows.get(0)[0];
            assertThat(traits.column("Pr(class=2)").value(unit)).isCloseTo(second, within(1e-10));
            assertThat(traits.column("x").value(unit)).isCloseTo(p[3] + second * (p[4] - p[3]), within(1e-10));
        }
    }

    @Test
    void aLognormalCoefficientIsIntegratedAndEachUnitGetsItsExpectation() {
        Table data = binaryPanel(200, 8, (random, x) -> {
            double slope = -Math.exp(0.6 * random.nextGaussian());
            return Arrays.stream(x)
                    .map(v -> 0.3 + slope * v + random.nextGaussian() > 0 ? 1 : 0)
                    .toArray();
        });
        ByHand.Unit given = (p, rows) -> rows.stream()
                .mapToDouble(row -> bernoulli(row[3], NORMAL.cumulativeProbability(p[0] + p[1] * row[2])))
                .reduce(1, (a, b) -> a * b);
        ByHand.Unit likelihood = (p, rows) ->
                overNormal(0.2, z -> given.likelihood(new double[] {p[0], -Math.exp(p[1] + p[2] * z)}, rows));
        Result result = assertMaximizes(
                data, panelProbit("y ~ x").with("model.random", Map.of("x", "negative-lognormal")), likelihood);

        double[] p = estimates(result);
        List<double[]> first = ByHand.units(data).iterator().next();
        double total = overNormal(0.05, z -> {
            double slope = -Math.exp(p[1] + p[2] * z);
            return slope * given.likelihood(new double[] {p[0], slope}, first);
        });
        assertThat(GII.fitted(data, result).traits().column("x").value(0))
                .isCloseTo(total / likelihood.likelihood(p, first), withinPercentage(0.01));
    }

    @Test
    void threeCorrelatedCoefficientsAreIntegratedByALattice() {
        Table data = table("id t x z y", 60, 5, (unit, random) -> {
            double a = 0.5 + 1.5 * random.nextGaussian();
            double b = 1 + 0.4 * a + random.nextGaussian();
            double c = -1 + 1.5 * random.nextGaussian();
            return IntStream.range(0, 15)
                    .mapToObj(t -> {
                        double x = random.nextGaussian();
                        double z = random.nextGaussian();
                        return new double[] {unit, t, x, z, a + b * x + c * z + logisticDraw(random) > 0 ? 1 : 0};
                    })
                    .toList();
        });
        Spec spec = panel(Spec.empty()
                        .with("model.type", "logit")
                        .with("model.formula", "y ~ x + z")
                        .with("model.random", List.of("(Intercept)", "x", "z"))
                        .with("model.correlated", true))
                .withTable(
                        "parameters",
                        Options.of(
                                "parameters",
                                Map.of(
                                        "cor((Intercept), z)",
                                        Map.of("fixed", 0),
                                        "cor(x, z | (Intercept))",
                                        Map.of("fixed", 0))));
        assertMaximizes(
                data,
                spec,
                0.5,
                (p, rows) -> overNormal(
                        0.5,
                        u -> overNormal(
                                0.5,
                                v -> overNormal(0.5, w -> {
                                    double product = 1;
                                    for (double[] row : rows) {
                                        double slope = p[2] + p[3] * (p[4] * u + Math.sqrt(1 - p[4] * p[4]) * v);
                                        product *= bernoulli(
                                                row[4],
                                                logistic(
                                                        p[0] + p[1] * u + slope * row[2] + (p[5] + p[6] * w) * row[3]));
                                    }
                                    return product;
                                }))));
    }

    @Test
    void aHazardNeedsNoCovariatesAfterTheExit() {
        Table data = binaryPanel(500, 6, (random, x) -> {
            int length = 1;
            while (length <= x.length && -1.5 + x[length - 1] + gumbelDraw(random) <= 0) {
                length++;
            }
            int exit = length - 1;
            return IntStream.range(0, Math.min(length, x.length))
                    .mapToDouble(t -> t == exit ? 1 : 0)
                    .toArray();
        });
        Spec spec = panel(equations("parameter a, b\nshock e ~ gumbel\ny = a + b*x + e > 0\nobserve y\nstop when y"));
        assertMaximizes(
                data,
                spec,
                (p, rows) -> rows.stream()
                        .mapToDouble(row -> bernoulli(row[3], 1 - Math.exp(-Math.exp(p[0] + p[1] * row[2]))))
                        .reduce(1, (a, b) -> a * b));
    }

    @Test
    void aDifferenceOfGumbelShocksIsLogistic() {
        Table data = binaryPanel(500, 1, (random, x) ->
                new double[] {x[0] + gumbelDraw(random) > 0.5 + gumbelDraw(random) ? 1 : 0});
        Result result = assertMaximizes(
                data,
                equations("parameter a, b\nshock e1, e2 ~ gumbel\ny = b*x + e1 > a + e2\nobserve y"),
                (p, rows) -> bernoulli(rows.get(0)[3], logistic(p[1] * rows.get(0)[2] - p[0])));
        assertThat(result.notes()).anyMatch(note -> note.contains("closed form"));
    }

    @Test
    void anOrderedLogitTakesTheMassBetweenItsCuts() {
        Table data = binaryPanel(200, 3, (random, x) -> {
            double effect = random.nextGaussian();
            return Arrays.stream(x)
                    .map(v -> Math.max(0, Math.min(3, Math.floor((v + effect + logisticDraw(random)) / 1.5 + 2))))
                    .toArray();
        });
        Spec spec = panelProbit("y ~ x", "random-effect").with("model.type", "ordered-logit");
        assertMaximizes(
                data,
                spec,
                (p, rows) -> overNormal(0.4, u -> {
                    double[] cuts = {-100, p[1], p[2], p[3], 100};
                    double product = 1;
                    for (double[] row : rows) {
                        double index = p[0] * row[2] + p[4] * u;
                        product *= logistic(cuts[(int) row[3] + 1] - index) - logistic(cuts[(int) row[3]] - index);
                    }
                    return product;
                }));
    }

    @Test
    void aShockThatLastsIsDrawnWithinWhatItsChoiceAllows() {
        Table data = binaryPanel(500, 2, (random, x) -> {
            double first = logisticDraw(random);
            return new double[] {x[0] + first > 0 ? 1 : 0, x[1] + 0.6 * first + logisticDraw(random) > 0 ? 1 : 0};
        });
        Spec spec = panelProbit("y ~ x", "ar1").with("model.type", "logit").with("model.ar1-start", "zero");
        assertMaximizes(data, spec, (p, rows) -> {
            double cut = logistic(-p[0] - p[1] * rows.get(0)[2]);
            double from = rows.get(0)[3] == 1 ? cut : 0;
            double width = (rows.get(0)[3] == 1 ? 1 - cut : cut) / 400;
            return IntStream.range(0, 400)
                    .mapToDouble(k -> -Math.log(1 / (from + (k + 0.5) * width) - 1))
                    .map(e -> width * bernoulli(rows.get(1)[3], logistic(p[0] + p[1] * rows.get(1)[2] + p[2] * e)))
                    .sum();
        });
    }

    @Test
    void theHighestOfShocksThatAreNotGumbelIsIntegratedOverTheChosenOne() {
        Table data = binaryPanel(400, 1, (random, x) -> {
            double[] u = {x[0] + logisticDraw(random), 0.5 + logisticDraw(random), logisticDraw(random)};
            return new double[] {u[0] > Math.max(u[1], u[2]) ? 1 : u[1] > u[2] ? 2 : 3};
        });
        Spec spec =
                equations("parameter a, b\nshock e1, e2, e3 ~ logistic\ny = highest(b*x + e1, a + e2, e3)\nobserve y");
        assertMaximizes(data, spec, (p, rows) -> {
            double[] v = {p[1] * rows.get(0)[2], p[0], 0};
            int chosen = (int) rows.get(0)[3] - 1;
            return IntStream.range(-100, 100)
                    .mapToDouble(k -> 0.2 * k)
                    .map(e -> 0.2
                            * logistic(e)
                            * logistic(-e)
                            * logistic(v[chosen] + e - v[(chosen + 1) % 3])
                            * logistic(v[chosen] + e - v[(chosen + 2) % 3]))
                    .sum();
        });
    }

    @Test
    void aNestedLogitHasMcFaddensProbabilities() {
        ByHand.Unit probability = (p, rows) -> {
            double[] row = rows.get(0);
            double[] nested = {Math.exp((p[1] + p[0] * row[2]) / p[3]), row[5] * Math.exp((p[2] + p[0] * row[3]) / p[3])
            };
            double nest = Math.pow(nested[0] + nested[1], p[3]);
            double share = nest / (nest + Math.exp(p[0] * row[1]));
            return row[4] == 1 ? 1 - share : share * nested[(int) row[4] - 2] / (nested[0] + nested[1]);
        };
        double[] truth = {-1, 0.3, -0.2, 0.5};
        Table data = table("id p_1 p_2 p_3 y open_3 open_1 open_2", 1500, 2, (unit, random) -> {
            double[] row = {
                unit, random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), 1, unit % 4 > 0 ? 1 : 0, 1, 1
            };
            for (double rest = random.nextDouble(); (rest -= probability.likelihood(truth, List.of(row))) > 0; ) {
                row[4]++;
            }
            return List.of(row);
        });
        Spec spec = Spec.empty()
                .with("model.type", "multinomial-logit")
                .with("model.formula", "y ~ p")
                .with("model.available", "open")
                .with("model.nests", Map.of("near", List.of(2, 3)));
        assertRecovers(assertMaximizes(data, spec, probability), truth);
    }

    @Test
    void aBinaryOutcomeUnderSelectionIsABivariateProbit() {
        Table data = table("id x z d y", 800, 4, (unit, random) -> {
            double x = random.nextGaussian();
            double z = random.nextGaussian();
            double e = random.nextGaussian();
            boolean seen = 0.5 + z + e > 0;
            double y = x + 0.5 * e + Math.sqrt(0.75) * random.nextGaussian() > 0 ? 1 : 0;
            return List.of(new double[] {unit, x, z, seen ? 1 : 0, seen ? y : Double.NaN});
        });
        Spec spec = Spec.empty()
                .with("model.type", "selection")
                .with("model.selection", "d ~ z")
                .with("model.outcome", "y ~ x")
                .with("model.outcome-type", "binary");
        assertMaximizes(data, spec, (p, rows) -> {
            double[] row = rows.get(0);
            double left = NORMAL.cumulativeProbability(-p[0] - p[1] * row[2]);
            return row[3] == 0
                    ? left
                    : IntStream.range(0, 100)
                            .mapToDouble(k -> NORMAL.inverseCumulativeProbability(left + (k + 0.5) * (1 - left) / 100))
                            .map(e -> NORMAL.cumulativeProbability(
                                    (p[2] + p[3] * row[1] + p[4] * e) / Math.sqrt(1 - p[4] * p[4])))
                            .map(one -> (1 - left) / 100 * bernoulli(row[4], one))
                            .sum();
        });
    }
}
