package org.gii.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Period;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.core.SimulatedData;

/** Draws data at known parameter values, fits them from the model's own start, and compares. */
final class Recovery {
    /** A correct estimator misses by this many standard errors about once in 16,000 parameters. */
    private static final double REACH = 4;

    private static final double SLOPE = 0.8;
    private static final double INTERCEPT = -0.3;

    private Recovery() {}

    /** Checks a spec's model. */
    static void ofModel(Gii gii, Spec spec) {
        SimulatedData data = gii.simulate(null, spec);
        assertTrue(data.defaulted().isEmpty(), () -> "the spec must give true values to " + data.defaulted());
        Map<String, Object> fixed = new LinkedHashMap<>(spec.table("parameters").asMap());
        fixed.values().removeIf(entry -> !(entry instanceof Map<?, ?> settings && settings.containsKey("fixed")));
        require(
                gii.estimate(data.table(), data.spec().withTable("parameters", Options.of("parameters", fixed))),
                data.parameters());
    }

    /** Checks a spec's estimator, auxiliary model, kernel and optimizer on a probit with columns y and x. */
    static Result ofProbit(Gii gii, Spec spec) {
        Result result = gii.estimate(probitData(), Recovery::probit, spec);
        require(result, Map.of("a", INTERCEPT, "b", SLOPE));
        assertTrue(result.parameter("b").standardError() < 0.1, "3,000 units should determine the slope to within 0.1");
        return result;
    }

    static void probit(ModelBuilder model) {
        Period t = model.periods().get(0);
        t.observe(
                "y",
                t.positive(model.parameter("a", 0)
                        .plus(model.parameter("b", 0).times(t.column("x")))
                        .plus(t.normal("e"))));
    }

    /** Draws the probit's data without the engine, so that a fault in it cannot cancel out. */
    static Panel probitData() {
        Random random = new Random(1);
        double[] x = DoubleStream.generate(random::nextGaussian).limit(3000).toArray();
        double[] y = Arrays.stream(x)
                .map(value -> INTERCEPT + SLOPE * value + random.nextGaussian() > 0 ? 1 : 0)
                .toArray();
        return Panel.of(Table.of(Column.of("x", x), Column.of("y", y)));
    }

    private static void require(Result result, Map<String, Double> truth) {
        assertTrue(result.trusted(), () -> "the fit is not trusted: " + result.warnings());
        for (Estimate estimate : result.parameters()) {
            double value = truth.getOrDefault(estimate.name(), Double.NaN);
            assertTrue(
                    Math.abs(estimate.estimate() - value) <= REACH * estimate.standardError(),
                    () -> estimate + " is far from " + value);
        }
    }
}
