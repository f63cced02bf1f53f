package org.gii.io.json;

import com.google.gson.JsonNull;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.api.result.Provenance;
import org.gii.api.result.Result;

/** Turns a result into JSON. */
public final class ResultEncoder {
    /** Rises only when an older reader would misread a file; new fields do not raise it. */
    static final int FORMAT_VERSION = 1;

    private ResultEncoder() {}

    /** Returns the whole text of the file. */
    public static String encode(Result result) {
        Provenance provenance = result.provenance();
        return Json.print(Json.of(new Fields()
                .add("formatVersion", FORMAT_VERSION)
                .add("method", result.method())
                .add("converged", result.converged())
                .add("trusted", result.trusted())
                .add("iterations", result.iterations())
                .addEach("parameters", result.parameters(), ResultEncoder::estimate)
                .add("covariance", Arrays.asList(result.covariance()))
                .add("covarianceMethod", result.covarianceMethod())
                .add("fixed", result.fixed())
                .addEach("functions", result.functions(), ResultEncoder::estimate)
                .addEach("tests", result.tests(), ResultEncoder::test)
                .add("units", result.units())
                .add("observations", result.observations())
                .add("clusters", result.clusters())
                .add("omitted", result.omitted())
                .add("logLikelihood", result.logLikelihood().orElse(Double.NaN))
                .add("warnings", result.warnings())
                .add("notes", result.notes())
                .add("seconds", result.seconds())
                .add("spec", provenance.spec().asMap())
                .add("seed", provenance.seed())
                .add("dataHash", provenance.dataHash())
                .add("versions", provenance.versions())
                .add("diagnostics", diagnostics(result.diagnostics()).values())
                .values()));
    }

    private static Fields diagnostics(Diagnostics diagnostics) {
        return new Fields()
                .add(
                        "overidentification",
                        diagnostics
                                .overidentification()
                                .<Object>map(test -> test(test).values())
                                .orElse(JsonNull.INSTANCE))
                .addEach(
                        "statistics",
                        diagnostics.statistics(),
                        statistic -> new Fields()
                                .add("name", statistic.name())
                                .add("observed", statistic.observed())
                                .add("simulated", statistic.simulated())
                                .add("standardError", statistic.standardError())
                                .add("sensitivity", statistic.sensitivity()))
                .add("simulationShares", diagnostics.simulationShares())
                .add("unidentified", diagnostics.unidentified())
                .addEach(
                        "optima",
                        diagnostics.optima(),
                        point -> new Fields()
                                .add("parameters", point.parameters())
                                .add("criterion", point.criterion())
                                .add("starts", point.starts()))
                .addEach(
                        "path",
                        diagnostics.path(),
                        step -> new Fields()
                                .add("stage", step.stage())
                                .add("parameters", step.parameters())
                                .add("criterion", step.criterion()))
                .addEach(
                        "profiles",
                        diagnostics.profiles(),
                        profile -> new Fields()
                                .add("parameter", profile.parameter())
                                .add("values", profile.values())
                                .add("smoothed", profile.smoothed())
                                .add("unsmoothed", profile.unsmoothed()))
                .addEach(
                        "intervals",
                        diagnostics.intervals(),
                        interval -> new Fields()
                                .add("parameter", interval.parameter())
                                .add("lower", interval.lower())
                                .add("upper", interval.upper()))
                .add("weightShifts", diagnostics.weightShifts())
                .addEach("features", diagnostics.features(), ResultEncoder::feature);
    }

    private static Fields feature(Diagnostics.Feature feature) {
        return new Fields()
                .add("name", feature.name())
                .add("axis", feature.axis())
                .add("persistence", feature.persistence())
                .addEach(
                        "points",
                        feature.points(),
                        point -> new Fields()
                                .add("label", point.label())
                                .add("observed", point.observed())
                                .add("simulated", point.simulated())
                                .add("standardError", point.standardError()));
    }

    private static Fields estimate(Estimate estimate) {
        return new Fields()
                .add("name", estimate.name())
                .add("estimate", estimate.estimate())
                .add("standardError", estimate.standardError());
    }

    private static Fields test(ChiSquaredTest test) {
        return new Fields()
                .add("hypothesis", test.hypothesis())
                .add("statistic", test.statistic())
                .add("degreesOfFreedom", test.degreesOfFreedom())
                .add("pValue", test.pValue());
    }

    private record Fields(Map<String, Object> values) {
        Fields() {
            this(new LinkedHashMap<>());
        }

        Fields add(String name, Object value) {
            values.put(name, value);
            return this;
        }

        <T> Fields addEach(String name, List<T> items, Function<T, Fields> encoder) {
            return add(name, items.stream().map(encoder).map(Fields::values).toList());
        }
    }
}
