package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;
import static org.gii.core.Fixtures.equations;
import static org.gii.core.Fixtures.panelProbit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedMomentsTest {
    private static final Spec NUMBER =
            equations("parameter m, s = 1 in (0, inf)\nshock e ~ normal\ny = m + s * e\nobserve y");

    private static Map<String, Object> moment(String statistic, double value, Object... more) {
        Map<String, Object> keys = new HashMap<>(Map.of("statistic", statistic, "value", value));
        for (int i = 0; i < more.length; i += 2) {
            keys.put((String) more[i], more[i + 1]);
        }
        return keys;
    }

    private static Result fit(Spec spec, Map<?, ?>... statistics) {
        return GII.estimate(null, spec.with("moments.statistics", List.of(statistics)));
    }

    private static void assertIs(Estimate estimate, double value, double error) {
        assertThat(estimate.estimate()).as(estimate.name()).isCloseTo(value, within(0.4 * error));
        assertThat(estimate.standardError()).as(estimate.name()).isCloseTo(error, withinPercentage(7));
    }

    /** The larger sample is past what the search simulates. */
    @ParameterizedTest
    @ValueSource(ints = {400, 400_000})
    void aMeanAndAStandardDeviationHaveTheirTextbookErrors(int units) {
        Result result = fit(NUMBER.with("moments.units", units), moment("mean(y)", 50), moment("sd(y)", 8));
        assertThat(result.trusted()).isTrue();
        assertIs(result.parameter("m"), 50, 8 / Math.sqrt(units));
        assertIs(result.parameter("s"), 8, 8 / Math.sqrt(2.0 * units));
        assertThat(result.notes()).anyMatch(note -> note.contains("no covariance was given"));
    }

    @Test
    void aGivenCovarianceWeighsAsInGeneralizedLeastSquares() {
        Spec spec = NUMBER.with("parameters.s", Map.of("fixed", 1))
                .with("data.time", "t")
                .with("simulate.periods", 2)
                .with("moments.covariance", List.of(List.of(0.01, 0.005), List.of(0.005, 0.04)));
        Result result =
                fit(spec, moment("mean(y)", 1, "where", "period == 1"), moment("mean(y)", 1.4, "where", "period == 2"));
        assertIs(result.parameter("m"), 0.875 * 1 + 0.125 * 1.4, Math.sqrt(0.000375 / 0.04));
        assertThat(result.diagnostics().overidentification().orElseThrow().statistic())
                .isCloseTo(0.16 / 0.04, withinPercentage(10));
    }

    @Test
    void standardErrorsTakeTheirCorrelationFromTheModelWithItsCovariates() {
        Spec spec = equations("parameter b, s = 1 in (0, inf)\nshock e ~ normal\ny = b * x + s * e\nobserve y");
        double n = 900;
        Result result = fit(
                spec,
                moment("slope(y, x)", 2, "se", 1 / Math.sqrt(n)),
                moment("cor(y, x)", 2 / Math.sqrt(5), "se", 0.2 / Math.sqrt(n)));
        assertIs(result.parameter("b"), 2, 1 / Math.sqrt(n));
        // That of a regression, with the variance of x known: b and the correlation leave s² + s²/2 over n.
        assertIs(result.parameter("s"), 1, 1 / Math.sqrt(n));
        assertThat(result.notes()).anyMatch(note -> note.contains("(x) were drawn"));
        assertThat(GII.fitted(null, result).marginalEffects().get(0).estimate().estimate())
                .isCloseTo(2, within(0.02));
    }

    @Test
    void selectionExitsLagsAndSharesThatAddUpAreRespected() {
        Spec spec = equations("""
                parameter a, g, m
                shock e, v ~ normal
                y = a + e > 0
                w = m + g * period + e + v
                observe y
                observe w when y
                stop when y
                """)
                .with("data.time", "t")
                .with("simulate.periods", 3)
                .with("moments.units", 2000);
        double share = NORMAL.cumulativeProbability(-0.5);
        double selected = NORMAL.density(0.5) / share;
        Result result = fit(
                spec,
                moment("mean(y)", share),
                moment("mean(1 - y)", 1 - share),
                moment("mean(w)", 1.3 + selected, "where", "period == 1"),
                moment("mean(w)", 1.9 + selected, "where", "period == 3 and lag(y) == 0"));
        double rows = 2000 * (1 + (1 - share) + (1 - share) * (1 - share));
        assertIs(result.parameter("a"), -0.5, Math.sqrt(share * (1 - share) / rows) / NORMAL.density(0.5));
        assertThat(result.parameter("g").estimate()).isCloseTo(0.3, within(0.015));
        assertThat(result.parameter("m").estimate()).isCloseTo(1, within(0.03));
        assertThat(result.notes()).anyMatch(note -> note.startsWith("1 of the 4 statistics follow"));
    }

    @Test
    void aParameterThatNoStatisticSeesIsNotIdentified() {
        Result result = fit(NUMBER.with("moments.units", 400), moment("sd(y)", 2), moment("mean(abs(y - y))", 0));
        assertThat(result.trusted()).isFalse();
        assertThat(result.diagnostics().unidentified()).containsExactly(List.of("m"));
    }

    @Test
    void mistakesAreNamed() {
        Spec sized = NUMBER.with("moments.units", 400);
        Map<String, Object> mean = moment("mean(y)", 1);
        Map<String, Object> spread = moment("sd(y)", 1);
        assertThatThrownBy(() -> fit(NUMBER, mean, spread)).hasMessageContaining("nothing says how precise mean(y) is");
        assertThatThrownBy(() -> fit(sized, mean)).hasMessageContaining("1 statistics cannot determine 2 parameters");
        assertThatThrownBy(() -> fit(sized, mean, moment("median(y)", 1)))
                .hasMessageContaining("a statistic is one of");
        assertThatThrownBy(() -> fit(sized, mean, moment("sd(y)", 1, "where", "period == 2")))
                .hasMessageContaining("see simulate.periods");
        assertThatThrownBy(() -> fit(sized.with("estimator.method", "sml"), mean, spread))
                .hasMessageContaining("does not apply");
        assertThatThrownBy(() ->
                        fit(NUMBER.with("moments.covariance", List.of(List.of(1, 2), List.of(2, 1))), mean, spread))
                .hasMessageContaining("no covariance");
        assertThatThrownBy(() -> fit(
                        panelProbit("y ~ lag(y)").with("simulate.periods", 3).with("moments.units", 400), mean, spread))
                .hasMessageContaining("takes some outcomes as given");
    }
}
