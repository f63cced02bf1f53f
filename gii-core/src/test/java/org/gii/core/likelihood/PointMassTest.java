package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;
import static org.gii.core.Fixtures.equations;
import static org.gii.core.Fixtures.table;
import static org.gii.core.likelihood.ByHand.assertMaximizes;
import static org.gii.core.likelihood.ByHand.logistic;
import static org.gii.core.likelihood.ByHand.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers that have a probability at some points, in data that are rounded, and data that the model cannot produce. */
class PointMassTest {
    private static final String LOGNORMAL =
            "parameter a, s = 1 in (0, inf)\nshock e ~ normal\ny = exp(a + s * e)\nobserve y";

    private static double written(double value, String format) {
        return Double.parseDouble(String.format(Locale.ROOT, format, value));
    }

    private static double density(double value, double mean, double spread) {
        return NORMAL.density((value - mean) / spread) / spread;
    }

    @ParameterizedTest
    @ValueSource(strings = {"%.15g", "%.5g", "%.2f"})
    void aLimitIsFoundAtThePrecisionOfTheFile(String format) {
        double limit = Math.log(24);
        Table data = table(
                "id y",
                300,
                1,
                (unit, random) ->
                        List.of(new double[] {unit, written(Math.min(limit, 3 + random.nextGaussian()), format)}));
        Spec spec =
                equations("parameter a, s = 1 in (0, inf)\nshock e ~ normal\ny = min(a + s * e, log(24))\nobserve y");

        assertMaximizes(
                data,
                spec,
                (p, rows) -> rows.get(0)[1] == written(limit, format)
                        ? NORMAL.survivalProbability((limit - p[0]) / p[1])
                        : density(rows.get(0)[1], p[0], p[1]));
    }

    @Test
    void aPointThatMovesWithTheLastValueAllowsForItsRoundingToo() {
        List<Boolean> indexed = new ArrayList<>();
        Table data = table("id t y", 200, 2, (unit, random) -> {
            double first = 50 + 10 * random.nextGaussian();
            indexed.add(random.nextBoolean());
            double second = indexed.get(unit) ? 1.7 * first : 20 + 5 * random.nextGaussian();
            return List.of(
                    new double[] {unit, 1, written(first, "%.2f")}, new double[] {unit, 2, written(second, "%.2f")});
        });
        Spec spec = panel(equations("""
                parameter c, m, s = 1 in (0, inf)
                shock e ~ normal
                shock v ~ logistic
                y = ifelse(c + v > 0, 1.7 * lag(y), m + s * e)
                observe y given first
                """));

        assertMaximizes(
                data,
                spec,
                (p, rows) -> indexed.get((int) rows.get(0)[0])
                        ? logistic(p[0])
                        : logistic(-p[0]) * density(rows.get(1)[2], p[1], p[2]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"max(d * (a + s * e), 0)", "d * a + d * s * e"})
    void aValueThatAChoiceFixesAddsNothing(String amount) {
        boolean censored = amount.startsWith("max");
        Table data = table("id d y", 300, 3, (unit, random) -> {
            double d = random.nextInt(2);
            double latent = d * (0.5 + random.nextGaussian());
            return List.of(new double[] {unit, d, censored ? Math.max(0, latent) : latent});
        });
        Spec spec =
                equations("parameter c, a, s = 1 in (0, inf)\nshock e ~ normal\nshock v ~ logistic\nd = c + v > 0\ny = "
                        + amount + "\nobserve d, y");

        assertMaximizes(data, spec, (p, rows) -> {
            double y = rows.get(0)[2];
            double own = y == 0 ? NORMAL.cumulativeProbability(-p[1] / p[2]) : density(y, p[1], p[2]);
            return rows.get(0)[1] == 0 ? logistic(-p[0]) : logistic(p[0]) * own;
        });
    }

    @Test
    void aPriceThatSticksOrGrowsByAFactorIsANumberInItsFirstPeriodToo() {
        Table data = table(
                "id t y",
                100,
                7,
                (unit, random) -> List.of(new double[] {unit, 1, 2.5}, new double[] {
                    unit, 2, unit % 4 == 0 ? 2.5 * Math.exp(random.nextGaussian()) : 2.5
                }));
        Spec spec = panel(equations(
                "parameter c\nshock e, v ~ normal\ny = lag(y) * exp((c + v > 0) * e)\nobserve y given first"));

        assertThat(Fixtures.estimates(GII.estimate(data, spec))[0])
                .isCloseTo(NORMAL.inverseCumulativeProbability(0.25), within(1e-4));
    }

    private static Table withZeros() {
        return table(
                "y",
                200,
                4,
                (unit, random) -> List.of(new double[] {unit % 80 == 6 ? 0 : Math.exp(random.nextGaussian())}));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gii", "sml"})
    void impossibleRowsAreRefusedByName(String method) {
        assertThatThrownBy(() -> GII.estimate(withZeros(), equations(LOGNORMAL).with("estimator.method", method)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 7, row 87, row 167: at no parameter values");
    }

    @Test
    void theyAreFoundWithoutALikelihoodToo() {
        Spec wavy = equations(LOGNORMAL.replace("s * e", "s * (e + 0.5 * sin(e))"));

        assertThatThrownBy(() -> GII.estimate(withZeros(), wavy)).hasMessageContaining("row 7, row 87, row 167");
    }

    @Test
    void theScoresThatAUserAsksForFitThemWithAWarning() {
        assertThat(GII.estimate(withZeros(), Fixtures.scores(equations(LOGNORMAL)))
                        .warnings())
                .anyMatch(warning -> warning.contains("row 7, row 87, row 167"));
    }

    @Test
    void leavingAStateThatAbsorbsIsImpossible() {
        Table data = table(
                "id t y",
                50,
                5,
                (unit, random) -> List.of(new double[] {unit, 1, unit % 2}, new double[] {
                    unit, 2, unit == 21 ? 0 : Math.min(1, unit % 4)
                }));
        Spec spec = panel(equations("parameter a\nshock e ~ normal\ny = lag(y) or (a + e > 0)\nobserve y"));

        assertThatThrownBy(() -> GII.estimate(data, spec)).hasMessageContaining("test.csv, row 44: at no");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a + b * (x > c) + e; would jump",
                "a + b * (x > c) + v; would jump",
                "a + b * x + c * u; bounded shock",
                "a + b * x + c * (x > 0) * e; no shock of its own"
            })
    void whatHasNoRegularLikelihoodIsRefusedBySml(String right, String reason) {
        Table data = table(
                "x y", 50, 6, (unit, random) -> List.of(random.doubles(2, -1, 1).toArray()));
        Spec spec =
                equations("parameter a, b = 1, c = 0.5\nshock e ~ logistic\nshock u ~ uniform\nshock v ~ normal\ny = "
                        + right + "\nobserve y");

        assertThatThrownBy(() -> GII.estimate(data, spec.with("estimator.method", "sml")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }
}
