package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Fixtures.standardErrors;
import static org.gii.core.Fixtures.with;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that trouble users of other estimation packages, under each method. */
@ParameterizedClass
@ValueSource(strings = {"gii", "sml"})
class PitfallsTest {
    private static final Table PANEL = Fixtures.panel(500, 5, 0, 0.8, 0);
    private static final Table CROSS = Fixtures.crossSection(1500);
    private static final Spec RANDOM_EFFECT = Fixtures.panelProbit("y ~ x", "random-effect");
    private static final Spec CHOICE = Spec.empty()
            .with("data.id", "id")
            .with("data.alternative", "mode")
            .with("model.type", "multinomial-probit")
            .with("model.formula", "chosen ~ cost");

    private final String method;

    PitfallsTest(String method) {
        this.method = method;
    }

    private Result fit(Table data, Spec spec) {
        return GII.estimate(
                data,
                spec.with("estimator.method", method)
                        .with("estimator.simulations", 100)
                        .with("estimator.draws", 101));
    }

    /** Long data on modes 1 to 3 with independent errors of variance 1/2, in which a share of the people lack mode 1 or 3. */
    private static Table choices(int people, double lacking) {
        return Fixtures.table("id mode cost income chosen", people, 1, (person, random) -> {
            int absent = random.nextDouble() < lacking ? 1 + 2 * random.nextInt(2) : 0;
            double income = random.nextGaussian();
            List<double[]> rows = new ArrayList<>();
            TreeMap<Double, double[]> byUtility = new TreeMap<>();
            for (int mode = 1; mode <= 3; mode++) {
                double[] row = {person, mode, random.nextGaussian(), income, 0};
                if (mode != absent) {
                    rows.add(row);
                    byUtility.put(-row[2] + Math.sqrt(0.5) * random.nextGaussian(), row);
                }
            }
            byUtility.lastEntry().getValue()[4] = 1;
            return rows;
        });
    }

    @Test
    void shuffledRowsAndTextIdsGiveTheSameFit() {
        List<double[]> rows = Fixtures.rows(PANEL);
        Collections.shuffle(rows, new Random(1));
        Table shuffled = Fixtures.table("id t x y", rows)
                .with(Column.ofText(
                        "id",
                        rows.stream().map(row -> "p" + (1000 + (int) row[0])).toList()));
        Result result = fit(shuffled, RANDOM_EFFECT);
        assertThat(result.parameters()).isEqualTo(fit(PANEL, RANDOM_EFFECT).parameters());
        assertRecovers(result, -0.2, 1, 0.8);
    }

    @Test
    void unbalancedPanelsUseAllThatIsUsableAndCountTheRest() {
        Random random = new Random(2);
        List<double[]> rows = Fixtures.rows(Fixtures.panel(1200, 6, 0, 0, 0.6));
        rows.removeIf(row -> random.nextInt(5) == 0);
        IntStream.range(0, 300).forEach(i -> rows.get(10 * i)[3] = Double.NaN);
        IntStream.range(0, 100).forEach(i -> rows.get(10 * i + 5)[2] = Double.NaN);
        Table data = with(Fixtures.table("id t x y", rows), "town", row -> rows.get(row)[0] % 200);
        Result result = fit(data, Fixtures.panelProbit("y ~ x", "ar1").with("data.cluster", "town"));
        assertRecovers(result, -0.2, 1, 0.6);
        assertThat(result.omitted())
                .containsOnly(Map.entry("outcome missing", 300L), Map.entry("covariate missing", 100L));
        assertThat(result.observations()).isEqualTo(rows.size() - 400);
        assertThat(result.clusters()).isEqualTo(200);
    }

    @Test
    void aDynamicModelSimulatesMissingOutcomesAndStopsOrRestartsAtGaps() {
        Random random = new Random(3);
        for (double effect : new double[] {0, 0.8}) {
            List<double[]> rows = Fixtures.rows(Fixtures.panel(1500, 5, 0.6, effect, 0));
            rows.removeIf(row -> row[1] == 3 && row[0] < 400);
            rows.stream().filter(row -> row[1] == 2 && random.nextInt(4) == 0).forEach(row -> row[3] = Double.NaN);
            Spec spec = effect > 0
                    ? Fixtures.panelProbit("y ~ x + lag(y)", "random-effect").with("model.initial", "zero")
                    : Fixtures.panelProbit("y ~ x + lag(y)");
            Result result = fit(Fixtures.table("id t x y", rows), spec);
            assertRecovers(result, Arrays.copyOf(new double[] {-0.2, 1, 0.6, effect}, effect > 0 ? 4 : 3));
            assertThat(result.omitted())
                    .contains(
                            Map.entry("right after a gap in the times", 400L),
                            effect > 0
                                    ? Map.entry("later than a gap that the model cannot bridge", 400L)
                                    : Map.entry("conditioned on", 1500L));
        }
    }

    @Test
    void twoChosenAlternativesOrNoneNameTheRows() {
        Table data = choices(50, 0);
        assertThatThrownBy(() -> fit(
                        with(
                                data,
                                "chosen",
                                row -> row == 3 || row == 4
                                        ? 1
                                        : row == 5 ? 0 : data.column("chosen").value(row)),
                        CHOICE))
                .hasMessageContaining("row 4, row 5: id = 1 chooses 2 alternatives");
        assertThatThrownBy(() -> fit(
                        with(
                                data,
                                "chosen",
                                row -> row < 3 ? 0 : data.column("chosen").value(row)),
                        CHOICE))
                .hasMessageContaining("row 1, row 2, row 3: id = 0 chooses no alternative");
    }

    @Test
    void anAlternativeThatSomeLackIsUnavailableToThem() {
        assertRecovers(fit(choices(3000, 0.5), CHOICE), -1, 0, 0, 0.5, Math.sqrt(0.75));
    }

    @Test
    void whatNeverHappensIsNamed() {
        assertThatThrownBy(() -> fit(with(choices(50, 0), "chosen", row -> row % 3 == row / 3 % 2 ? 1 : 0), CHOICE))
                .hasMessageContaining("nobody chooses '3'");
        assertThatThrownBy(() -> fit(with(CROSS, "y", row -> 1), Fixtures.probit("y ~ x")))
                .hasMessageContaining("the outcome y never varies");
    }

    @Test
    void aDummyThatImpliesAChoiceGetsNoConfidentEstimate() {
        Result result = fit(
                with(CROSS, "sure", row -> row < 100 ? CROSS.column("y").value(row) : 0),
                Fixtures.probit("y ~ x + sure"));
        assertThat(result.trusted()).isFalse();
        assertThat(result.warnings().get(0)).startsWith("sure = 1 implies y = 1");
        assertThat(result.parameter("sure").standardError()).isNaN();
    }

    @Test
    void aCovariateThatSeparatesTheOutcomesIsNotTrusted() {
        assertThat(fit(with(CROSS, "y", row -> CROSS.column("x").value(row) > 0.2 ? 1 : 0), Fixtures.probit("y ~ x"))
                        .trusted())
                .isFalse();
    }

    @Test
    void collinearTermsAreNamed() {
        assertThatThrownBy(() -> fit(CROSS, Fixtures.probit("y ~ x + d + I(2 * x - d)")))
                .hasMessageContaining("I(2 * x - d) is collinear with x, d");
        assertThatThrownBy(() -> fit(choices(50, 0), CHOICE.with("model.formula", "chosen ~ cost + income")))
                .hasMessageContaining("income is the same for all alternatives");
    }

    @Test
    void theUnitsOfACovariateDoNotMatter() {
        Table data = with(with(CROSS, "age", row -> row % 11 - 5), "year", row -> 2000 + row % 11 - 5);
        Result plain = fit(data, Fixtures.probit("y ~ x + age + age^2"));
        Result scaled = fit(
                with(data, "x", row -> 1e6 * CROSS.column("x").value(row)), Fixtures.probit("y ~ x + year + year^2"));
        assertThat(scaled.trusted()).as("%s", scaled.warnings()).isTrue();
        for (int j : new int[] {1, 3}) {
            double factor = j == 1 ? 1e6 : 1;
            assertThat(factor * estimates(scaled)[j])
                    .isCloseTo(estimates(plain)[j], within(0.1 * standardErrors(plain)[j]));
            assertThat(factor * standardErrors(scaled)[j]).isCloseTo(standardErrors(plain)[j], withinPercentage(3));
        }
    }

    @Test
    void aVarianceOfZeroOrACorrelationNearOneIsAFiniteFitWithAWarning() {
        Result noEffect = fit(Fixtures.panel(500, 5, 0, 0, 0), RANDOM_EFFECT);
        assertRecovers(noEffect, -0.2, 1, 0);
        assertThat(noEffect.warnings()).anyMatch(warning -> warning.startsWith("sigma_u is at or near the boundary 0"));
        Result persistent = fit(Fixtures.panel(1000, 5, 0, 0, 0.999), Fixtures.panelProbit("y ~ x", "ar1"));
        assertThat(persistent.parameter("rho").estimate()).isBetween(0.99, 1.0);
        assertThat(persistent.warnings()).anyMatch(warning -> warning.startsWith("rho is at or near the boundary 1"));
    }

    @Test
    void farStartsGiveTheSameOptimumOrNoTrust() {
        Result near = fit(PANEL, RANDOM_EFFECT);
        for (double[] start : new double[][] {{-3, 4}, {30, 0.01}, {1, 60}}) {
            Result far = fit(PANEL, RANDOM_EFFECT.with("parameters.x", start[0]).with("parameters.sigma_u", start[1]));
            if (far.trusted()) {
                assertAgree(near, far, 0.3);
            } else {
                assertThat(far.warnings()).anyMatch(warning -> warning.contains("[parameters]"));
            }
        }
    }

    @Test
    void clustersOfOneUnitAndEqualWeightsChangeNothing() {
        Result plain = fit(PANEL, RANDOM_EFFECT.with("estimator.standard-errors", "robust"));
        Result clustered = fit(PANEL, RANDOM_EFFECT.with("data.cluster", "id"));
        assertThat(estimates(clustered)).isEqualTo(estimates(plain));
        assertThat(standardErrors(clustered)[1])
                .isCloseTo(standardErrors(plain)[1] * Math.sqrt(500 / 499.0), within(1e-9));
        assertThat(estimates(fit(with(PANEL, "w", row -> 2), RANDOM_EFFECT.with("data.weight", "w"))))
                .containsExactly(estimates(plain), within(1e-9));
    }

    @Test
    void copiesOfAUnitInOneClusterAddNoInformation() {
        List<double[]> rows = Fixtures.rows(with(CROSS, "family", row -> row));
        Table copies = Fixtures.table(
                "x d y family",
                rows.stream().flatMap(row -> Stream.of(row, row, row, row)).toList());
        Spec spec = Fixtures.probit("y ~ x + d").with("estimator.standard-errors", "robust");
        assertThat(fit(copies, spec.with("data.cluster", "family"))
                        .parameter("x")
                        .standardError())
                .isCloseTo(fit(CROSS, spec).parameter("x").standardError(), withinPercentage(6));
    }

    @Test
    void weightsUndoSamplingOnTheOutcome() {
        List<double[]> rows = Fixtures.rows(Fixtures.crossSection(8000));
        Random random = new Random(4);
        rows.removeIf(row -> row[2] == 0 && random.nextBoolean());
        Table data = with(Fixtures.table("x d y", rows), "w", row -> 2 - rows.get(row)[2]);
        assertRecovers(fit(data, Fixtures.probit("y ~ x + d").with("data.weight", "w")), -0.2, 1, 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"y = a * b * x + e > 0", "y = a * x + b * e > 0", "y = (a + b) * x + e > 0"})
    void parametersThatOnlyACombinationIdentifiesAreNamed(String equation) {
        Result result = fit(
                CROSS, Fixtures.equations("parameter a = 0.5, b = 1\nshock e ~ normal\n" + equation + "\nobserve y"));
        assertThat(result.trusted()).isFalse();
        assertThat(result.diagnostics().unidentified()).containsExactly(List.of("a", "b"));
    }

    @Test
    void aLogarithmOfZeroNamesItsRow() {
        assertThatThrownBy(() -> fit(
                        with(CROSS, "income", row -> row == 700 ? 0 : 1 + row), Fixtures.probit("y ~ x + log(income)")))
                .hasMessageContaining("row 701: log(income) is not a finite number");
    }
}
