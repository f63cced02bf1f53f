package org.gii.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.gii.examples.OwnData.PANEL;
import static org.gii.examples.OwnData.UNION;
import static org.gii.examples.OwnData.changed;
import static org.gii.examples.OwnData.estimates;
import static org.gii.examples.OwnData.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.result.Effect;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.io.ResultJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that invite a wrong estimate. The reference values are those of maximum likelihood. */
class TroublesomeDataTest {
    private static final String DYNAMIC = PANEL + "model.formula=y ~ lag(y) + g";

    @Test
    void aValueLabelMarksMissingValues() {
        Result byLabel = fit("refused.dta.gz", "model.formula=y ~ x + g; data.missing='refused'");
        assertThat(estimates(byLabel))
                .isEqualTo(estimates(fit("refused.dta.gz", "model.formula=y ~ x + g; data.missing=9")));
        assertThat(byLabel.parameter("g").estimate()).isCloseTo(0.788, within(0.01));
    }

    @Test
    void datesOfInterviewsAreRankedWithinAUnit() {
        String model = PANEL + "model.formula=y ~ x; model.errors='ar1'; estimator.draws=53";
        assertThat(fit("interview-dates.csv.gz", model + "; data.consecutive=true")
                        .warnings())
                .anyMatch(warning -> warning.contains("data.consecutive-within-unit"));
        Result ranked = fit("interview-dates.csv.gz", model + "; data.consecutive-within-unit=true");
        assertThat(ranked.warnings()).isEmpty();
        assertThat(estimates(ranked)).isEqualTo(estimates(fit("interview-waves.csv.gz", model)));
        assertThat(ranked.parameter("x").estimate()).isCloseTo(1.465, within(0.01));
    }

    @Test
    void aDamagedIdIsNamed(@TempDir Path directory) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("data/union.csv")));
        lines.set(2, "#REF!" + lines.get(2).substring(lines.get(2).indexOf(',')));
        Result result = fit(
                Files.write(directory.resolve("union.csv"), lines).toString(),
                "data.id=nr; data.time=year; model.formula=union ~ married");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("line 3 has '#REF!'"));
    }

    @Test
    void codesAreLevelsAsTheyAreSpelt() {
        Result result = fit("codes.csv.gz", PANEL + "model.formula=y ~ factor(g) - 1");
        assertThat(result.parameters())
                .extracting(Estimate::name)
                .containsExactly("factor(g)250.1", "factor(g)250.10", "factor(g)E11", "factor(g)V70");
        assertThat(result.notes()).anyMatch(note -> note.contains("data.numbers"));
    }

    @Test
    void codesThatAreAllNumbersAreLevelsTooAndStillNumbers(@TempDir Path directory) throws IOException {
        Column y = OwnData.read("codes.csv.gz", Spec.empty()).column("y");
        Path file = Files.write(
                directory.resolve("codes.csv"),
                Stream.concat(
                                Stream.of("y,g"),
                                IntStream.range(0, y.size())
                                        .mapToObj(row -> y.text(row) + ","
                                                + List.of("01", "1", "2").get(row % 3)))
                        .toList());
        Table data = OwnData.read(file.toString(), Spec.empty());
        Result levels = fit(data, "model.formula=y ~ factor(g)");
        assertThat(levels.parameters())
                .extracting(Estimate::name)
                .containsExactly("(Intercept)", "factor(g)1", "factor(g)2");
        assertThat(Specs.GII.fitted(data, levels).marginalEffects())
                .extracting(Effect::change)
                .containsExactly("1 vs 01", "2 vs 01");
        assertThat(fit(data, "model.formula=y ~ g").parameters()).hasSize(2);
        assertThat(fit(data, "model.formula=y ~ 1; data.subset=g == '01'").observations())
                .isEqualTo(400);
    }

    @Test
    void rowsLostToGapsAreCountedAsSuch() {
        Result result = fit("biennial.csv.gz", DYNAMIC);
        assertThat(result.omitted())
                .containsOnly(entry("conditioned on", 200L), entry("right after a gap in the times", 2200L));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("cost 2200 of the 2800 rows"));
        assertThat(fit("biennial.csv.gz", DYNAMIC + "; data.consecutive=true").warnings())
                .isEmpty();
    }

    @Test
    void rowsLostToACovariateNameIt() {
        Result result = fit("missing-covariate.csv.gz", DYNAMIC);
        assertThat(result.omitted()).containsOnly(entry("conditioned on", 300L), entry("covariate missing", 265L));
        assertThat(result.notes()).contains("g is missing in 350 rows");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("g is missing"));
    }

    @Test
    void aColumnNamedPeriodIsSaidToBeMeant() {
        String model =
                "data.id=id; data.time=period; model.type=equations; model.equations=parameter a, b\nshock e ~ normal\ny = a + b * %s + e > 0\nobserve y";
        Result column = fit("period.csv.gz", model.formatted("(period - 1999)"));
        Result count = fit("period.csv.gz", model.formatted("period()"));
        assertThat(column.warnings()).singleElement().asString().contains("period is the data's column");
        assertThat(count.warnings()).isEmpty();
        assertThat(estimates(column)).containsExactly(estimates(count), within(1e-6));
    }

    @Test
    void mostlyDashesAreNoCategories() {
        assertThatThrownBy(() -> fit("dashes.csv.gz", PANEL + "model.formula=y ~ g"))
                .hasMessageContainingAll("line 2", "holds '-'", "data.missing");
    }

    @Test
    void separatedLevelsAreSetAside() {
        Result result = fit("unit-dummies.csv.gz", "model.formula=y ~ x + factor(id)");
        assertThat(result.warnings()).singleElement().asString().contains("id = 11, 18, 35, 40, 46, 47, 48, 54, 60");
        assertThat(result.omitted()).containsOnly(entry("predicted perfectly", 72L));
        assertThat(result.parameter("x").estimate()).isCloseTo(1.436, within(0.001));
        assertThat(result.parameter("x").standardError()).isCloseTo(0.143, within(0.002));
    }

    @Test
    void aSeparatedBaseLevelIsSetAsideInACountToo() {
        Table data =
                Table.of(Column.ofText("g", List.of("a", "a", "b", "b", "c", "c")), Column.of("y", 0, 0, 1, 3, 4, 8));
        assertThat(estimates(fit(data, "model.type=poisson; model.formula=y ~ g")))
                .containsExactly(new double[] {Math.log(2), Math.log(3)}, within(1e-4));
    }

    @Test
    void aTraitThatAnAlternativeLacksIsZero() {
        String model = "model.type=multinomial-logit; model.formula=mode ~ ivt + board | distance";
        Table data = OwnData.read("partial-attributes.csv.gz", Spec.empty());
        Result partial = fit(data, model);
        for (String name : List.of("ivt.walk", "board.auto", "board.walk")) {
            data = data.with(Column.of(name, new double[data.rows()]));
        }
        assertThat(estimates(partial)).containsExactly(estimates(fit(data, model)), within(1e-6));
        assertThat(partial.notes()).contains("the data have no board for auto, walk, so there it is taken as 0");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void ghkAgreesWithQuadratureWhereEarlyOutcomesAreBlank(double share) {
        Table union = Specs.data("union");
        Column y = union.column("union");
        SplittableRandom random = new SplittableRandom(1);
        Table data = union.with(
                changed(y, row -> (row == 0 || row == 9 || random.nextDouble() < share) ? Double.NaN : y.value(row)));
        Result ghk = Specs.GII.estimate(
                data, Specs.spec("union").with("estimator.method", "sml").with("estimator.draws", 211));
        assertThat(ghk.trusted()).isTrue();
        assertThat(estimates(ghk))
                .containsExactly(estimates(Specs.GII.estimate(data, Specs.spec("union"))), within(0.02));
    }

    @Test
    void aLimitThatJustMissesIsDoubtedAndAnExpressionHitsIt() {
        Table union = OwnData.read(UNION, Spec.empty());
        Column wage = union.column("wage");
        // In single precision, as Stata stores it, the limit lies above log(3).
        Table data = union.with(changed(wage, row -> (float) Math.max(wage.value(row), Math.log(3))));
        long censored = IntStream.range(0, wage.size())
                .filter(row -> wage.value(row) <= Math.log(3))
                .count();
        String model = "model.type=tobit; model.formula=wage ~ married; model.left=";
        assertThat(fit(data, model + "1.0986").warnings())
                .singleElement()
                .asString()
                .contains(censored + " sit at its minimum");
        Result exact = fit(data, model + "log(3)");
        assertThat(exact.warnings()).isEmpty();
        assertThat(exact.notes()).anyMatch(note -> note.startsWith(censored + " of 4360 values of wage are censored"));
    }

    @Test
    void aSelectedOutcomeOfZerosAndOnesIsAProbitButInAnOldResult(@TempDir Path directory) throws IOException {
        Table mroz = Specs.data("mroz");
        Spec spec = Specs.spec("mroz").with("estimator.method", "sml").with("model.outcome", "I(wage > 3) ~ education");
        Result evident = Specs.GII.estimate(mroz, spec);
        assertThat(evident.warnings()).anyMatch(warning -> warning.contains("outcome-type"));
        assertThat(estimates(evident))
                .isEqualTo(estimates(Specs.GII.estimate(mroz, spec.with("model.outcome-type", "binary"))));
        Path old = Files.writeString(
                directory.resolve("old.json"),
                ResultJson.render(evident).replaceFirst("\"gii\": \"[^\"]*\"", "\"gii\": \"0.1.0\""));
        assertThat(ResultJson.read(old).provenance().spec().table("model").asMap())
                .containsEntry("outcome-type", "number");
    }
}
