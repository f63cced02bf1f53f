package org.gii.core.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gii.api.data.Table;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Diagnostics.Feature;
import org.gii.api.result.Result;
import org.gii.core.Fixtures;
import org.gii.core.Stub;
import org.junit.jupiter.api.Test;

class MisfitAdviceTest {
    private static final List<String> NAMES = List.of("a", "b");
    private static final Remedies ALL = new Remedies(List.of("ar1", "random-effect"), true, List.of());
    private static final Diagnostics REJECTED = tested(0.001);

    private static Diagnostics tested(double pValue) {
        return Diagnostics.NONE
                .withOveridentification(new ChiSquaredTest("the model fits", 30, 10, pValue))
                .withStatistics(List.of(
                        new Diagnostics.Statistic("mild", 1, 1.1, 0.1, List.of()),
                        new Diagnostics.Statistic("y on x", 0.5, 0.8, 0.1, List.of())));
    }

    /** Returns a rejection with a share by period and a transition, each off by some standard errors. */
    private static Diagnostics off(double share, double transition) {
        return REJECTED.withFeatures(List.of(
                new Feature(
                        "share of y = 1",
                        "period",
                        false,
                        List.of(new Feature.Point("3", 0.3 + share / 100, 0.3, 0.01))),
                new Feature(
                        "share of y = 1",
                        "previous y",
                        true,
                        List.of(new Feature.Point("1", 0.6 + transition / 100, 0.6, 0.01)))));
    }

    private static MisfitAdvice judged(Diagnostics diagnostics) {
        return MisfitAdvice.of(diagnostics, NAMES, true, ALL).orElseThrow();
    }

    @Test
    void isSilentUnlessTheTestRejectsOrAShiftIsLarge() {
        for (Diagnostics quiet : List.of(Diagnostics.NONE, tested(0.011), tested(Double.NaN))) {
            assertThat(MisfitAdvice.of(
                            quiet.withFeatures(off(9, 9).features()).withWeightShifts(List.of(1.9, Double.NaN)),
                            NAMES,
                            true,
                            ALL))
                    .isEmpty();
        }
    }

    @Test
    void namesTheWorstFeatureAndSuggestsErrorsOnlyForPersistence() {
        assertThat(judged(off(5, 8)).text())
                .contains(
                        "share of y = 1 (previous y: 1), which is 0.68 in the data and 0.6 in the model",
                        "adding \"ar1\" or \"random-effect\" to model.errors");
        assertThat(judged(off(-8, 5)).text())
                .contains("(period: 3), which is 0.22 in the data", "--method sml")
                .doesNotContain("ar1");
    }

    @Test
    void fallsBackOnTheWorstStatistic() {
        assertThat(judged(off(3, 3)).text())
                .contains("y on x, is 0.5 in the data and 0.8 in the model")
                .doesNotContain("ar1");
    }

    @Test
    void mattersOnlyIfAnEstimateWouldMoveFar() {
        MisfitAdvice small = judged(REJECTED.withWeightShifts(List.of(0.3, -1.9)));
        assertThat(small.matters()).isFalse();
        assertThat(small.text()).contains("hardly matters", "1.9 standard errors");
        MisfitAdvice large = judged(REJECTED.withWeightShifts(List.of(2.1, -3.4)));
        assertThat(large.matters()).isTrue();
        assertThat(large.text()).contains("would lower b by 3.4 standard errors");
    }

    @Test
    void aLargeShiftIsAWarningWhateverThePValue() {
        for (Diagnostics passed : List.of(Diagnostics.NONE, tested(0.4))) {
            MisfitAdvice advice = judged(passed.withWeightShifts(List.of(0.2, 3.0)));
            assertThat(advice.matters()).isTrue();
            assertThat(advice.text()).containsOnlyOnce("would raise b by 3.0").doesNotContain("rejects");
        }
    }

    @Test
    void aSmallShiftIsNotHarmlessBesideOneThatIsUnknown() {
        assertThat(judged(REJECTED.withWeightShifts(List.of(Double.NaN, 0.1))).text())
                .contains("too noisy to tell whether this matters for a.")
                .doesNotContain("hardly");
    }

    /** Returns the notes on a rejected fit of a dynamic program, in which other weights move nothing. */
    private static String ofProgram(String shocks, String range) {
        String model = """
                parameter a, b
                shock k0, k1 ~ %s
                state w in %s
                horizon 3
                discount 0.9
                y = best(k0, a + b * w + k1)
                next w = min(2, w + y)
                observe y levels 0, 1
                """.formatted(shocks, range);
        return String.join(
                " ",
                new Stub(REJECTED.withWeightShifts(List.of(0.1, 0.1)), 0, 0)
                        .on(
                                Fixtures.panel(50, 3, 0, 0, 0),
                                Fixtures.equations(model).with("data.id", "id").with("data.time", "t"))
                        .notes());
    }

    @Test
    void aSmallShiftIsNotHarmlessBesideAGridOrDraws() {
        assertThat(ofProgram("gumbel", "0..2")).contains("hardly matters");
        assertThat(ofProgram("normal", "0..2"))
                .contains("only approximately", "more draws")
                .doesNotContain("hardly", "grid");
        assertThat(ofProgram("gumbel", "0..2 by 0.4"))
                .contains("a finer grid for w")
                .doesNotContain("hardly", "draws");
    }

    @Test
    void claimsNothingThatWasNotMeasured() {
        assertThat(judged(REJECTED).text()).doesNotContain("matters");
        Diagnostics blind =
                REJECTED.withWeightShifts(List.of(Double.NaN, 50.0)).withUnidentified(List.of(List.of("b")));
        assertThat(judged(blind).text()).doesNotContain("matters");
        assertThat(MisfitAdvice.of(REJECTED.withWeightShifts(List.of(0.1, 0.1)), NAMES, false, ALL)
                        .orElseThrow()
                        .text())
                .doesNotContain("matters");
    }

    @Test
    void suggestsNothingThatIsNotOnOffer() {
        assertThat(MisfitAdvice.of(off(0, 8), NAMES, true, new Remedies(List.of(), false, List.of()))
                        .orElseThrow()
                        .text())
                .doesNotContain("Try");
    }

    @Test
    void reachesTheResultAndLeavesItTrusted() {
        Table persistent = Fixtures.panel(1000, 5, 0, 0, 0.8);
        Result warned = new Stub(REJECTED.withWeightShifts(List.of(0.0, 3.0, 0.0)), -0.12, 0.6, 0.3)
                .on(persistent, Fixtures.panelProbit("y ~ x", "random-effect"));
        assertThat(warned.trusted()).isTrue();
        assertThat(warned.warnings())
                .singleElement()
                .asString()
                .contains("raise x by 3.0", "adding \"ar1\" to", "--method sml");
        Result noted = new Stub(REJECTED, -0.12, 0.6)
                .on(
                        persistent,
                        Fixtures.equations("parameter a, b\nshock e ~ normal\ny = a + b * x + e > 0\nobserve y")
                                .with("data.id", "id")
                                .with("data.time", "t"));
        assertThat(noted.warnings()).isEmpty();
        assertThat(noted.notes())
                .singleElement()
                .asString()
                .contains("misses most")
                .doesNotContain("model.errors");
    }
}
