package org.gii.cli.serve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Effect;
import org.gii.api.result.Estimate;
import org.gii.api.result.PeriodEffect;
import org.gii.api.result.Result;
import org.gii.core.SimulatedData;
import org.gii.io.ResultJson;
import org.gii.io.ResultText;

/** The messages that end a request. Tables of estimates have the column names of R's broom, as gii's CSV files do. */
final class Answers {
    private Answers() {}

    static Map<String, Object> error(String kind, String message) {
        return Map.of("event", "error", "kind", kind, "message", message);
    }

    static Map<String, Object> of(Table table) {
        return Map.of("event", "done", "table", Frames.write(table));
    }

    static Map<String, Object> of(SimulatedData data) {
        return Map.of(
                "event",
                "done",
                "table",
                Frames.write(data.table()),
                "warnings",
                data.defaulted().isEmpty()
                        ? List.of()
                        : List.of("no value was given to " + String.join(", ", data.defaulted())
                                + ", so the model's start values were used"));
    }

    static Map<String, Object> of(Result result) {
        Optional<ChiSquaredTest> test = result.diagnostics().overidentification();
        Map<String, Object> answer = new LinkedHashMap<>(Map.of("event", "done"));
        answer.put("result", ResultJson.render(result));
        answer.put("summary", ResultText.render(result));
        answer.put("method", result.method());
        answer.put("parameters", Frames.write(table(List.of(), result.parameters())));
        answer.put("functions", Frames.write(table(List.of(), result.functions())));
        answer.put("covariance", Matrices.transpose(result.covariance()));
        answer.put("converged", result.converged());
        answer.put("trusted", result.trusted());
        answer.put("units", result.units());
        answer.put("observations", result.observations());
        answer.put("logLikelihood", result.logLikelihood().orElse(Double.NaN));
        answer.put("overidentification", new double[] {
            test.map(ChiSquaredTest::statistic).orElse(Double.NaN),
            test.map(one -> (double) one.degreesOfFreedom()).orElse(Double.NaN),
            test.map(ChiSquaredTest::pValue).orElse(Double.NaN)
        });
        answer.put("warnings", result.warnings());
        answer.put("notes", result.notes());
        return answer;
    }

    static Table effects(List<Effect> effects) {
        return table(
                List.of(
                        text("outcome", effects, Effect::outcome),
                        text("contrast", effects, Effect::change),
                        text(
                                "horizon",
                                effects,
                                effect -> effect.horizon()
                                        .name()
                                        .toLowerCase(Locale.ROOT)
                                        .replace('_', ' '))),
                effects.stream().map(Effect::estimate).toList());
    }

    static Table byPeriod(List<PeriodEffect> effects) {
        return table(
                List.of(
                        text("outcome", effects, PeriodEffect::outcome),
                        numbers("period", effects, PeriodEffect::period),
                        numbers("before", effects, PeriodEffect::before),
                        numbers("after", effects, PeriodEffect::after)),
                effects.stream().map(PeriodEffect::difference).toList());
    }

    private static Table table(List<Column> leading, List<Estimate> estimates) {
        return Table.of(
                "the estimates",
                Stream.concat(
                                leading.stream(),
                                Stream.of(
                                        text("term", estimates, Estimate::name),
                                        numbers("estimate", estimates, Estimate::estimate),
                                        numbers("std.error", estimates, Estimate::standardError),
                                        numbers("statistic", estimates, Estimate::z),
                                        numbers("p.value", estimates, Estimate::pValue),
                                        numbers("conf.low", estimates, Estimate::lower),
                                        numbers("conf.high", estimates, Estimate::upper)))
                        .toList());
    }

    /** Names are kept as they are, though a file's reader would take "yes" for 1. */
    private static <T> Column text(String name, List<T> rows, Function<T, String> cell) {
        List<String> labels = rows.stream().map(cell).distinct().toList();
        return Column.ofCategories(
                name,
                labels,
                rows.stream().map(cell).mapToDouble(labels::indexOf).toArray());
    }

    private static <T> Column numbers(String name, List<T> rows, ToDoubleFunction<T> cell) {
        return Column.of(name, rows.stream().mapToDouble(cell).toArray());
    }
}
