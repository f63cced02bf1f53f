package org.gii.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.examples.Specs.GII;

import java.util.List;
import java.util.Map;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.result.Study;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.core.SimulatedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of the paper's models is the same model as a plugin, as equations and as a case of a general family. */
class PaperModelsTest {
    private static Result fit(SimulatedData data, Table table, Map<String, Object> model, String method) {
        Spec spec = data.spec()
                .withTable("parameters", Options.none())
                .with("estimator.method", method)
                .with("estimator.simulations", 50)
                .with("estimator.draws", 101);
        Result result =
                GII.estimate(table, model.isEmpty() ? spec : spec.withTable("model", Options.of("model", model)));
        assertThat(result.trusted()).as("%s", result.warnings()).isTrue();
        return result;
    }

    private static Map<String, Object> family(int number) {
        return switch (number) {
            case 1 -> Map.of("type", "probit", "formula", "y ~ x - 1", "errors", "ar1", "ar1-start", "zero");
            case 2, 3 ->
                Map.of(
                        "type",
                        "probit",
                        "formula",
                        "y ~ x + lag(y) - 1",
                        "errors",
                        "ar1",
                        "ar1-start",
                        "zero",
                        "initial",
                        number == 2 ? "zero" : "simulate");
            case 4 ->
                Map.of("type", "multinomial-probit", "formula", "y ~ p + q | x1", "alternatives", List.of(3, 1, 2));
            default -> Map.of("type", "selection", "selection", "y ~ x2 + w", "outcome", "w ~ x1");
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void theEquationsGiveThePluginsEstimates(int number) {
        SimulatedData data = GII.simulate(null, Specs.spec("model-" + number));
        assertThat(fit(data, data.table(), Map.of(), "gii").parameters())
                .isEqualTo(fit(data, data.table(), Map.of("type", "paper-model-" + number), "gii")
                        .parameters());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void theFamilyHasTheSameLikelihood(int number) {
        SimulatedData data = GII.simulate(null, Specs.spec("model-" + number));
        Table table = data.table();
        // In Model 4, x2 is a trait of the first alternative alone, and x3 of the second.
        for (String column : number == 4 ? List.of("p.1", "p.2", "p.3", "q.1", "q.2", "q.3") : List.<String>of()) {
            Column source = table.column(column.startsWith("p") ? "x2" : "x3");
            table = table.with(Column.of(column)
                    .withValues(table.rows(), row -> List.of("p.1", "q.2").contains(column) ? source.value(row) : 0));
        }
        Result family = fit(data, table, family(number), "sml");
        Result equations = fit(data, table, Map.of(), "sml");
        assertThat(family.parameters()).hasSameSizeAs(equations.parameters());
        assertThat(family.logLikelihood().orElseThrow())
                .isCloseTo(equations.logLikelihood().orElseThrow(), within(0.01));
    }

    @Test
    void theDesignsHoldAllPublishedRowsAndRun() {
        assertThat(PaperDesign.all())
                .hasSize(11)
                .flatExtracting(PaperDesign::published)
                .hasSize(222);
        Study study = GII.monteCarlo(
                null, PaperDesign.all().get(1).study(PaperDesign.ESTIMATORS).with("study.replications", 2));
        assertThat(study.arms())
                .hasSize(PaperDesign.ESTIMATORS.size())
                .allMatch(arm ->
                        arm.failed() == 0 && Math.abs(arm.parameters().get(1).mean() - 0.4) < 0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gii", "sml"})
    void theVectorPathAgreesWithThePlainOne(String method) {
        SimulatedData data = GII.simulate(null, Specs.spec("model-2"));
        Spec spec = data.spec().with("estimator.method", method).with("estimator.draws", 101);
        Result vector = GII.estimate(data.table(), spec);
        Result plain = Gii.builder()
                .override(binder -> binder.bind(ColumnMath.class).toInstance(ColumnMath.plain()))
                .build()
                .estimate(data.table(), spec);
        assertThat(vector.provenance().versions().get("arithmetic")).startsWith("vector");
        assertThat(vector.parameters()).isEqualTo(plain.parameters());
    }

    /** At zero slopes the wage's intercept and its loading on the choice's shock cannot be told apart. */
    @Test
    void aDirectionThatIsBlindAtTheStartDoesNotRunAway() {
        SimulatedData data = GII.simulate(null, Specs.spec("model-5").with("estimator.seed", 46));
        Spec spec = data.spec().withTable("parameters", Options.none()).with("estimator.simulations", 30);

        Result result = GII.estimate(data.table(), spec);
        assertThat(result.trusted()).isTrue();
        assertThat(result.parameter("b21").estimate())
                .isCloseTo(1, within(3 * result.parameter("b21").standardError()));
    }
}
