package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Fixtures.equations;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Fixtures.panelProbit;
import static org.gii.core.Fixtures.standardErrors;
import static org.gii.core.Fixtures.table;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;

/** Which auxiliary model the default takes, what it says of that, and the correction of a crude likelihood. */
class RoutesTest {
    /** The shock enters through a sine, so it cannot be solved for. */
    private static final Spec WAVY =
            equations("parameter a, b\nshock e ~ normal\ny = a + b*x + e + 0.5*sin(e) > 0\nobserve y");

    private static final Table WAVY_DATA = table("x y", 1000, 1, (unit, random) -> {
        double x = random.nextGaussian();
        double e = random.nextGaussian();
        return List.of(new double[] {x, 0.5 + 2 * x + e + 0.5 * Math.sin(e) > 0 ? 1 : 0});
    });

    private static Object auxiliary(Result result) {
        return result.provenance().spec().table("auxiliary").asMap().get("type");
    }

    @Test
    void anExactLikelihoodIsNotCorrectedAndItsStoredSpecRepeatsTheFit() {
        Table data = Fixtures.crossSection(500);
        Result result = GII.estimate(data, Fixtures.probit("y ~ x + d"));
        assertThat(auxiliary(result)).isEqualTo("likelihood");
        assertThat(result.notes()).anyMatch(note -> note.contains("exact"));
        assertThat(result.diagnostics().overidentification()).isPresent();
        assertAgree(result, GII.estimate(data, Fixtures.probit("y ~ x + d").with("estimator.method", "sml")), 1e-3);
        assertThat(estimates(GII.estimate(data, result.provenance().spec()))).isEqualTo(estimates(result));
    }

    @Test
    void oneWildUnitDoesNotRejectAModel() {
        Table data = table(
                "id t x y",
                400,
                1,
                (unit, random) -> IntStream.range(0, 5)
                        .mapToObj(t -> {
                            double x = random.nextGaussian();
                            double y = Math.exp(0.5 * x + 0.3 * random.nextGaussian());
                            return new double[] {unit, t, x, unit == 0 ? 6 * y : y};
                        })
                        .toList());
        Spec spec = equations("parameter a, b, s = 1 in (0, inf)\nshock e ~ normal\ny = exp(a + b*x + s*e)\nobserve y")
                .with("data.id", "id")
                .with("data.time", "t");
        assertThat(GII.estimate(data, spec)
                        .diagnostics()
                        .overidentification()
                        .orElseThrow()
                        .pValue())
                .isGreaterThan(0.001);
    }

    @Test
    void theTestOfFitFindsAnOmittedEffectAndPassesTheRightModel() {
        Table data = Fixtures.panel(400, 5, 0, 0.8, 0);
        ToDoubleFunction<Spec> pValue = spec -> GII.estimate(data, spec)
                .diagnostics()
                .overidentification()
                .orElseThrow()
                .pValue();
        assertThat(pValue.applyAsDouble(panelProbit("y ~ x"))).isLessThan(1e-6);
        assertThat(pValue.applyAsDouble(panelProbit("y ~ x", "random-effect"))).isGreaterThan(0.01);
    }

    @Test
    void aLikelihoodThatNeedsAKernelGivesWayToTheScoresAndSmlSaysWhy() {
        Result result = GII.estimate(WAVY_DATA, WAVY);
        assertThat(auxiliary(result)).isEqualTo("scores");
        assertThat(result.notes()).anyMatch(note -> note.contains("needs a kernel"));
        assertRecovers(result, 0.5, 2);
        assertThatThrownBy(() -> GII.estimate(WAVY_DATA, WAVY.with("estimator.method", "sml")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("needs a kernel");
    }

    @Test
    void aKernelsBiasIsRemovedAndLittlePrecisionLost() {
        Result scores = GII.estimate(WAVY_DATA, WAVY.with("auxiliary.type", "scores"));
        Result corrected = GII.estimate(WAVY_DATA, WAVY.with("auxiliary.type", "likelihood"));
        List<Diagnostics.Step> path = corrected.diagnostics().path();
        double uncorrected = path.get(path.size() - 1).parameters().get(1);
        assertThat(uncorrected - estimates(scores)[1]).isGreaterThan(standardErrors(scores)[1]);
        assertAgree(scores, corrected, 0.5);
        assertThat(standardErrors(corrected)[1]).isCloseTo(standardErrors(scores)[1], withinPercentage(15));
        assertThat(corrected.logLikelihood()).isEmpty();
    }

    @Test
    void fewNodesAreCorrectedToWhereManyLead() {
        Table data = Fixtures.panel(300, 5, 0, 3, 0);
        Spec spec = panelProbit("y ~ x", "random-effect");
        Result few = GII.estimate(data, spec.with("auxiliary.draws", 7));
        assertThat(few.notes()).anyMatch(note -> note.contains("correcting its bias"));
        assertAgree(GII.estimate(data, spec), few, 0.5);
    }

    @Test
    void smlGivesItsSimulationErrorWhichFallsWithTheDraws() {
        Table data = Fixtures.panel(300, 5, 0, 0, 0.8);
        Spec spec = panelProbit("y ~ x", "ar1").with("estimator.method", "sml");
        assertThat(GII.estimate(data, spec.with("estimator.draws", 1)).warnings())
                .anyMatch(warning -> warning.contains("simulation error is large"));
        assertThat(GII.estimate(data, spec).notes())
                .anyMatch(note -> note.matches("simulation error.* up to 0\\.0\\d .*"));
    }

    @Test
    void aSpreadNearZeroGetsAnIntervalFromTheProfile() {
        Result result = GII.estimate(Fixtures.panel(300, 4, 0, 0, 0), panelProbit("y ~ x", "random-effect"));
        assertThat(result.trusted()).isTrue();
        Diagnostics.Interval interval = result.diagnostics().intervals().get(0);
        assertThat(interval.parameter()).isEqualTo("sigma_u");
        assertThat(interval.lower()).isZero();
        Result atEnd = GII.estimate(
                Fixtures.panel(300, 4, 0, 0, 0),
                panelProbit("y ~ x", "random-effect").with("parameters.sigma_u", Map.of("fixed", interval.upper())));
        double fall =
                result.logLikelihood().orElseThrow() - atEnd.logLikelihood().orElseThrow();
        assertThat(fall).isCloseTo(1.92, withinPercentage(25));
    }

    @Test
    void statisticsChosenOnPartOfAHugeSampleAreAsPreciseAsTheLikelihood() {
        Table data = Fixtures.panel(41_000, 20, 0, 0, 0);
        Spec spec = panelProbit("y ~ x");

        Result likelihood = GII.estimate(data, spec.with("estimator.method", "sml"));
        Result scores = GII.estimate(data, Fixtures.scores(spec));

        assertAgree(likelihood, scores, 1);
        assertThat(standardErrors(scores)[1]).isCloseTo(standardErrors(likelihood)[1], withinPercentage(5));
    }

    @Test
    void cellsMissingEquallyOftenButInOtherRowsEachCostTheirOwn() {
        Table data = table(
                "x z y",
                300,
                1,
                (unit, random) -> List.of(new double[] {
                    unit % 10 == 0 ? Double.NaN : random.nextGaussian(),
                    unit % 10 == 1 ? Double.NaN : random.nextGaussian(),
                    random.nextInt(2)
                }));

        assertThat(GII.estimate(data, Fixtures.probit("y ~ x + z")).observations())
                .isEqualTo(240);
    }

    @Test
    void aStagedEstimatorCannotUseIt() {
        Spec spec =
                Fixtures.probit("y ~ x").with("auxiliary.type", "likelihood").with("estimator.procedure", "staged");
        assertThatThrownBy(() -> GII.estimate(Fixtures.crossSection(100), spec))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("only the adaptive procedure");
    }
}
