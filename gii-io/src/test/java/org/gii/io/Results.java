package org.gii.io;

import java.util.List;
import java.util.Map;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.api.result.Provenance;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;

/** Results with made-up numbers. */
final class Results {
    static final Spec SPEC = Spec.empty()
            .with("data.file", "union.csv")
            .with("model.type", "probit")
            .with("model.formula", "union ~ lag(union) + married")
            .with("model.errors", List.of("random-effect"))
            .with("parameters.sigma_u", Map.of("upper", Double.POSITIVE_INFINITY))
            .with("estimator.simulations", 10)
            .with("estimator.bandwidth", 1.0);

    private Results() {}

    /** Starts a trusted result with the given estimates and standard errors, and nothing optional. */
    static Result.Builder bare(String method, List<String> names, double[] estimates, double[] errors) {
        double[][] covariance = new double[names.size()][names.size()];
        for (int j = 0; j < errors.length; j++) {
            covariance[j][j] = errors[j] * errors[j];
        }
        return Result.builder(method, new Provenance(SPEC, Long.MIN_VALUE + 1, "9f86d081", Map.of("gii", "0.1.0")))
                .parameters(names, estimates, covariance, "sandwich")
                .verdict(true, true, 12)
                .sample(545, 3815, 0, Map.of());
    }

    /** Returns {@link #full} with the name as its label, and a fit that shares one parameter with it. */
    static List<LabelledResult> pair(String name) {
        Result other = bare("sml", List.of("rho", "lag(union)"), new double[] {-2.5e-7, 1.1}, new double[] {0.25, 0.5})
                .logLikelihood(-1287.47)
                .build();
        return List.of(new LabelledResult(name, full(name)), new LabelledResult("ML", other));
    }

    /** Returns a result with every part, in which a given name stands wherever a user's text can. */
    static Result full(String name) {
        List<Double> point = List.of(-1.9, 0.9, 0.2);
        Diagnostics diagnostics = Diagnostics.NONE
                .withOveridentification(new ChiSquaredTest("the model fits", 21.5, 14, 0.0895))
                .withStatistics(List.of(
                        new Diagnostics.Statistic("mean", 0.25, 0.24, 0.02, point),
                        new Diagnostics.Statistic(name, 0.5, 0.8, 0.1, point),
                        new Diagnostics.Statistic("variance", 0.1, 0.1, 0.01, point),
                        new Diagnostics.Statistic("slope", 0.3, 0.2, 0.1, point)))
                .withSimulationShares(List.of(0.02, 0.091, 0.05))
                .withIntervals(List.of(new Diagnostics.Interval(name, 0.05, Double.POSITIVE_INFINITY)))
                .withWeightShifts(List.of(0.4, -1.25, Double.NaN))
                .withFeatures(List.of(new Diagnostics.Feature(
                        "share of " + name,
                        name,
                        true,
                        List.of(
                                new Diagnostics.Feature.Point(name, 0.2, 0.25, 0.05),
                                new Diagnostics.Feature.Point("2", 0.6, 0.4, 0.02)))))
                .withUnidentified(List.of(List.of("lag(union)", name)))
                .withOptima(List.of(
                        new Diagnostics.LocalOptimum(point, 21.5, 4), new Diagnostics.LocalOptimum(point, 30.25, 1)))
                .withPath(List.of(
                        new Diagnostics.Step(name, point, 900),
                        new Diagnostics.Step(name, point, 30),
                        new Diagnostics.Step("final", point, 21.5)))
                .withProfiles(List.of(new Diagnostics.Profile(
                        name, List.of(0.1, 0.2, 0.3), List.of(25.0, 21.5, Double.NaN), List.of(26.0, 22.0, 24.0))));
        return bare("gii", List.of("(Intercept)", "lag(union)", name), new double[] {-1.9, 0.9, 0.2}, new double[] {
                    0.1, 0.09, 0.11
                })
                .fixed(Map.of("sigma_u", 1.25))
                .verdict(true, false, 12)
                .sample(545, 3815, 40, Map.of("first period", 545L))
                .functions(List.of(new Estimate("ratio", 4.5, Double.NaN)))
                .tests(List.of(new ChiSquaredTest(name + " = 0", 100, 1, 1.5e-23)))
                .diagnostics(diagnostics)
                .warnings(List.of(name + " is weakly identified"))
                .notes(List.of("dropped " + name))
                .seconds(1.5)
                .build();
    }
}
