package org.gii.io.json;

import java.util.Arrays;
import java.util.List;
import org.gii.api.InputException;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.api.result.Provenance;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;

/** Turns JSON back into a result, and refuses one whose parts do not fit together. */
public final class ResultDecoder {
    private ResultDecoder() {}

    /** Returns the result that the text of a file holds. */
    public static Result decode(String file, String text) {
        JsonValue root = JsonValue.parse(file, text);
        if (!root.has("formatVersion")) {
            throw new InputException(file + " has no formatVersion, so it is not a result that --json wrote");
        }
        int version = root.get("formatVersion").count();
        if (version > ResultEncoder.FORMAT_VERSION) {
            throw new InputException(file + " has formatVersion " + version + ", but this gii reads up to "
                    + ResultEncoder.FORMAT_VERSION + "; use the newer gii that wrote it");
        }
        List<Estimate> parameters = root.get("parameters").list(ResultDecoder::estimate);
        return Result.builder(root.get("method").text(), provenance(root))
                .parameters(
                        parameters.stream().map(Estimate::name).toList(),
                        parameters.stream().mapToDouble(Estimate::estimate).toArray(),
                        covariance(root.get("covariance"), parameters),
                        root.get("covarianceMethod").text())
                .fixed(root.get("fixed").map(JsonValue::number))
                .verdict(
                        root.get("converged").flag(),
                        root.get("trusted").flag(),
                        root.get("iterations").count())
                .logLikelihood(root.get("logLikelihood").number())
                .sample(
                        root.get("units").count(),
                        root.get("observations").whole(),
                        root.get("clusters").count(),
                        root.get("omitted").map(JsonValue::whole))
                .functions(root.get("functions").list(ResultDecoder::estimate))
                .tests(root.get("tests").list(ResultDecoder::test))
                .diagnostics(diagnostics(root.get("diagnostics"), parameters.size()))
                .warnings(root.get("warnings").list(JsonValue::text))
                .notes(root.get("notes").list(JsonValue::text))
                .seconds(root.get("seconds").number())
                .build();
    }

    private static Provenance provenance(JsonValue root) {
        return new Provenance(
                spec(root),
                root.get("seed").whole(),
                root.get("dataHash").text(),
                root.get("versions").map(JsonValue::text));
    }

    /** Before 0.2.0 a selection model's outcome was a number even if it was 0 or 1. */
    private static Spec spec(JsonValue root) {
        Spec spec = Spec.of(root.get("spec").map(table -> table.map(JsonValue::plain)));
        boolean linear = "selection".equals(spec.table("model").asMap().get("type"))
                && !spec.table("model").asMap().containsKey("outcome-type")
                && root.get("versions").map(JsonValue::text).containsValue("0.1.0");
        return linear ? spec.with("model.outcome-type", "number") : spec;
    }

    private static double[][] covariance(JsonValue node, List<Estimate> parameters) {
        int size = parameters.size();
        double[][] matrix = node.list(JsonValue::numbers).stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
        if (matrix.length != size || Arrays.stream(matrix).anyMatch(row -> row.length != size)) {
            throw node.expected("a matrix of " + size + " by " + size);
        }
        for (int j = 0; j < size; j++) {
            // Other programs that pass the file on may round its last digits.
            if (Math.abs(Math.sqrt(matrix[j][j]) / parameters.get(j).standardError() - 1) > 1e-9) {
                throw node.expected("in line with the standard error of "
                        + parameters.get(j).name());
            }
        }
        return matrix;
    }

    private static Diagnostics diagnostics(JsonValue node, int parameters) {
        Diagnostics diagnostics = Diagnostics.NONE
                .withStatistics(node.get("statistics").list(ResultDecoder::statistic))
                .withSimulationShares(noneOrAll(node.get("simulationShares"), parameters))
                .withUnidentified(node.get("unidentified").list(group -> group.list(JsonValue::text)))
                .withOptima(node.get("optima").list(ResultDecoder::point))
                .withPath(node.get("path").list(ResultDecoder::step))
                .withProfiles(node.get("profiles").list(ResultDecoder::profile))
                .withIntervals(node.listOrEmpty("intervals").list(ResultDecoder::interval))
                .withWeightShifts(noneOrAll(node.listOrEmpty("weightShifts"), parameters))
                .withFeatures(node.listOrEmpty("features").list(ResultDecoder::feature));
        JsonValue test = node.get("overidentification");
        return test.isNull() ? diagnostics : diagnostics.withOveridentification(test(test));
    }

    private static Estimate estimate(JsonValue node) {
        return new Estimate(
                node.get("name").text(),
                node.get("estimate").number(),
                node.get("standardError").number());
    }

    private static ChiSquaredTest test(JsonValue node) {
        return new ChiSquaredTest(
                node.get("hypothesis").text(),
                node.get("statistic").number(),
                node.get("degreesOfFreedom").count(),
                node.get("pValue").number());
    }

    private static Diagnostics.Statistic statistic(JsonValue node) {
        return new Diagnostics.Statistic(
                node.get("name").text(),
                node.get("observed").number(),
                node.get("simulated").number(),
                node.get("standardError").number(),
                node.get("sensitivity").numbers());
    }

    private static Diagnostics.LocalOptimum point(JsonValue node) {
        return new Diagnostics.LocalOptimum(
                node.get("parameters").numbers(),
                node.get("criterion").number(),
                node.get("starts").count());
    }

    private static Diagnostics.Step step(JsonValue node) {
        return new Diagnostics.Step(
                node.get("stage").text(),
                node.get("parameters").numbers(),
                node.get("criterion").number());
    }

    private static Diagnostics.Profile profile(JsonValue node) {
        List<Double> values = node.get("values").numbers();
        return new Diagnostics.Profile(
                node.get("parameter").text(),
                values,
                noneOrAll(node.get("smoothed"), values.size()),
                noneOrAll(node.get("unsmoothed"), values.size()));
    }

    private static Diagnostics.Interval interval(JsonValue node) {
        return new Diagnostics.Interval(
                node.get("parameter").text(),
                node.get("lower").number(),
                node.get("upper").number());
    }

    private static Diagnostics.Feature feature(JsonValue node) {
        return new Diagnostics.Feature(
                node.get("name").text(),
                node.get("axis").text(),
                node.get("persistence").flag(),
                node.get("points")
                        .list(point -> new Diagnostics.Feature.Point(
                                point.get("label").text(),
                                point.get("observed").number(),
                                point.get("simulated").number(),
                                point.get("standardError").number())));
    }

    private static List<Double> noneOrAll(JsonValue node, int size) {
        List<Double> numbers = node.numbers();
        if (!numbers.isEmpty() && numbers.size() != size) {
            throw node.expected("a list of " + size + " numbers");
        }
        return numbers;
    }
}
