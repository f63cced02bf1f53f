package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.assertRecovers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationsTest {
    private static final Table DATA = Fixtures.panel(400, 4, 0.5, 0.7, 0);
    private static final String MODEL = """
            parameter a, b, c, d, s = 0.7 in (0, inf)  # a comment
            shock u ~ normal per individual
            shock e ~ normal
            y = a + b * x + c * lag(y) + d * first(y) +
                s * u + e > 0
            observe y given first
            """;

    private static Spec panel(String text) {
        return Fixtures.equations(text).with("data.id", "id").with("data.time", "t");
    }

    @Test
    void hasTheLikelihoodOfTheBuiltInForm() {
        Result builtIn = GII.estimate(
                DATA,
                Fixtures.panelProbit("y ~ x + lag(y) + first(y)", "random-effect")
                        .with("estimator.method", "sml"));
        Result written = GII.estimate(DATA, panel(MODEL).with("estimator.method", "sml"));
        assertThat(Fixtures.estimates(written)).containsExactly(Fixtures.estimates(builtIn), within(2e-3));
        assertThat(written.logLikelihood().orElseThrow())
                .isCloseTo(builtIn.logLikelihood().orElseThrow(), within(1e-3));
    }

    @Test
    void aLogitAgreesWithItsGumbelForm() {
        Table data = Fixtures.table("x y", 3000, 1, (unit, random) -> {
            double x = random.nextGaussian();
            return List.of(new double[] {x, random.nextDouble() < 1 / (1 + Math.exp(-0.3 - x)) ? 1 : 0});
        });
        Spec logit = Fixtures.equations("parameter a, b\nshock e ~ logistic\ny = a + b * x >= e\nobserve y");
        Result result = GII.estimate(data, logit);
        assertRecovers(result, 0.3, 1);
        assertAgree(
                result,
                GII.estimate(
                        data,
                        Fixtures.equations(
                                "parameter a, b\nshock e0, e1 ~ gumbel\ny = highest(e0, a + b * x + e1)\nobserve y levels 0, 1")),
                1e-3);
    }

    @Test
    void simulatesWhatTheTextSays() {
        String text = """
                parameter p = 2
                shock e ~ uniform
                initial n = 10
                n = lag(n) + p * period
                grade = ordered(n + 0 * e, 13, 20)
                moved = grade == "mid" and lag(grade) != "mid"
                hours = censored(n + 0 * e, 0, 18)
                pay = exp(n - 16) + 0 * e
                observe grade levels low, mid, high
                observe moved, hours
                observe pay when moved
                """;
        Table table = GII.simulate(
                        null, Fixtures.equations(text).with("simulate.units", 1).with("simulate.periods", 3))
                .table();
        Function<String, List<String>> cells =
                name -> IntStream.range(0, 3).mapToObj(table.column(name)::text).toList();
        assertThat(cells.apply("grade")).containsExactly("low", "mid", "high");
        assertThat(cells.apply("moved")).containsExactly("0", "1", "0");
        assertThat(cells.apply("hours")).containsExactly("12", "16", "18");
        assertThat(cells.apply("pay")).containsExactly("NA", "1", "NA");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            b * x; b * xx; line 4, column 13 of the equations: unknown name 'xx'
            lag(y); y; y is used before its equation
            lag(y); lagg(y); did you mean 'lag'
            e ~ normal; e ~ nromal; line 3, column 11 of the equations: unknown distribution 'nromal'
            observe y; obsrve y; did you mean 'observe'
            s = 0.7; s = -1; must lie inside
            + d * first(y); + 0; d appears in no equation
            a, b; a, a; a is defined twice
            e > 0; e == 0; cannot be smoothed
            e > 0; log(e) > 0; gives NaN for y at a = 0.0
            """)
    void pointsAtAMistake(String right, String wrong, String message) {
        assertThatThrownBy(() -> GII.estimate(DATA, panel(MODEL.replace(right, wrong))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesTextPastItsLimits() {
        assertThatThrownBy(() -> GII.estimate(DATA, panel(MODEL + "#".repeat(20_000))))
                .hasMessageContaining("limit of 20000 characters");
        assertThatThrownBy(() ->
                        GII.estimate(DATA, panel(MODEL.replace("b * x", "(".repeat(99) + "b" + ")".repeat(99)))))
                .hasMessageContaining("nests deeper");
    }

    @Test
    void mangledTextGivesDataOrAnInputError() {
        List<String> words = List.of(MODEL.split("(?<=\\W)|(?=\\W)"));
        List<String> extra = List.of(
                "highest(",
                "ordered(",
                "censored(",
                "available(",
                "mean(",
                "initial ",
                " when ",
                " levels ",
                " as ",
                "\"",
                "`",
                "==",
                "^",
                "1e999",
                "\n",
                "-",
                "period");
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 3000; trial++) {
            List<String> mangled = new ArrayList<>(words);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                List<String> source = random.nextBoolean() ? words : extra;
                mangled.set(
                        random.nextInt(mangled.size()),
                        random.nextInt(4) == 0 ? "" : source.get(random.nextInt(source.size())));
            }
            try {
                assertThat(GII.simulate(null, panel(String.join("", mangled)).with("simulate.units", 3))
                                .table()
                                .rows())
                        .isEqualTo(15);
                accepted++;
            } catch (InputException e) {
                assertThat(e.getMessage()).isNotBlank();
            }
        }
        assertThat(accepted).isBetween(50, 2500);
    }
}
