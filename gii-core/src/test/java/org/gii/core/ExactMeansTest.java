package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.model.Parameter;
import org.gii.api.result.Effect;
import org.gii.api.result.Estimate;
import org.gii.api.result.Provenance;
import org.gii.api.result.Result;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.execution.Threads;
import org.gii.core.fit.Fitter;
import org.gii.core.model.DataHash;
import org.gii.core.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Predictions and marginal effects at stated parameters, against formulas and integrals that are written out here. */
class ExactMeansTest {
    private static final Fitter FITTER = new Fitter(Fixtures.plugins(), Threads.CALLER, ColumnMath.plain());
    private static final String SHOCKS = """
            parameter b = 0.8
            shock e, f, n ~ normal
            shock l ~ logistic
            shock g, h, k ~ gumbel
            shock v ~ uniform
            """;

    /** One value is so large that a tenth of a standard deviation spans all the others. */
    private static final double[] X = {-9, -1.3, 0, 0.4, 0.4, 2.1, 300};

    private static final Table ROWS = Table.of(Column.of("x", X), Column.of("y", 0, 1, 2, 0, 1, 2, 0));

    /** Returns a model at its start values, each with a standard error of 1. */
    private static FittedModel at(Table data, Spec spec) {
        Fitter.Job job = FITTER.job(data, spec, Progress.NONE);
        Recording recording = job.model().record(job.data(), spec);
        List<Parameter> parameters = recording.parameters();
        double[][] covariance = new double[parameters.size()][parameters.size()];
        IntStream.range(0, covariance.length).forEach(j -> covariance[j][j] = 1);
        return GII.fitted(
                data,
                Result.builder("gii", new Provenance(spec, 1, DataHash.of(recording), Map.of()))
                        .parameters(
                                parameters.stream().map(Parameter::name).toList(),
                                parameters.stream()
                                        .mapToDouble(Parameter::start)
                                        .toArray(),
                                covariance,
                                "none")
                        .build());
    }

    private static Spec equations(String text) {
        return Fixtures.equations(SHOCKS + text.replace("; ", "\n"));
    }

    private static double phi(double x) {
        return NORMAL.cumulativeProbability(x);
    }

    private static double logit(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    private static double positivePart(double mean, double spread) {
        return mean * phi(mean / spread) + spread * NORMAL.density(mean / spread);
    }

    /** Returns the mean over a standard normal shock, by the midpoint rule on a fine grid. */
    private static double overNormal(DoubleUnaryOperator function) {
        return IntStream.range(-90, 90)
                .mapToDouble(i -> (i + 0.5) / 10)
                .map(u -> function.applyAsDouble(u) * NORMAL.density(u) / 10)
                .sum();
    }

    private static double slope(DoubleUnaryOperator function, double at, double step) {
        return (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
    }

    private static Effect effect(List<Effect> effects, String outcome, String variable, Effect.Horizon horizon) {
        return effects.stream()
                .filter(each -> each.outcome().equals(outcome)
                        && each.estimate().name().equals(variable)
                        && each.horizon() == horizon)
                .findFirst()
                .orElseThrow();
    }

    private static Arguments form(String equations, String label, DoubleUnaryOperator ofIndex) {
        return Arguments.of(equations, label, ofIndex);
    }

    private static Arguments binary(String condition, DoubleUnaryOperator ofIndex) {
        return form("y = " + condition + "; observe y", "Pr(y=1)", ofIndex);
    }

    private static Arguments number(String value, DoubleUnaryOperator ofIndex) {
        return form("y = " + value + "; observe y", "E(y)", ofIndex);
    }

    static Stream<Arguments> closedForms() {
        return Stream.of(
                binary("b * x + e > 0", ExactMeansTest::phi),
                binary("b * x - 2 * l > 0", m -> logit(m / 2)),
                binary("b * x + g > 0", m -> 1 - Math.exp(-Math.exp(m))),
                binary("b * x - g > 0", m -> Math.exp(-Math.exp(-m))),
                binary("b * x + 2 * g > 2 * h", m -> logit(m / 2)),
                binary("v < plogis(b * x)", ExactMeansTest::logit),
                binary("exp(b * x + e) > 2", m -> phi(m - Math.log(2))),
                binary("(1 + 0.5 * f) * b * x + e + n > 0", m -> phi(m / Math.sqrt(2 + m * m / 4))),
                binary("b * x + 3 * e + 4 * f + l > 0", m -> overNormal(u -> logit(m + 5 * u))),
                binary(
                        "b * x + f + exp(0.2 * n) * e > 0",
                        m -> overNormal(u -> phi(m / Math.sqrt(1 + Math.exp(0.4 * u))))),
                binary("b * x + (l > 1) * 2 + e > 0", m -> logit(-1) * phi(m + 2) + logit(1) * phi(m)),
                binary("b * x + (f > 0) * l + e > 0", m -> 0.5 * phi(m) + 0.5 * overNormal(u -> logit(m + u))),
                binary(
                        "b * x + (v < 0.2) + 2 * (v > 0.7) + e > 0",
                        m -> 0.2 * phi(m + 1) + 0.5 * phi(m) + 0.3 * phi(m + 2)),
                binary("(b * x + e + n > 0) & (f + n > 0)", m -> overNormal(u -> phi(m + u) * phi(u))),
                form(
                        "y = highest(g, b * x + h, 1 + k); observe y levels 0, 1, 2",
                        "Pr(y=1)",
                        m -> logit(m - Math.log(1 + Math.E))),
                form(
                        "y = highest(g + f, b * x + h + n, k); observe y levels 0, 1, 2",
                        "Pr(y=1)",
                        m -> overNormal(u -> overNormal(w -> logit(m + w - Math.log(1 + Math.exp(u)))))),
                number("max(b * x + 2 * e, 1)", m -> 1 + positivePart(m - 1, 2)),
                number("min(max(b * x + e, -1), 2)", m -> positivePart(m + 1, 1) - positivePart(m - 2, 1) - 1),
                number("max(min(b * x + e, 2), -1)", m -> positivePart(m + 1, 1) - positivePart(m - 2, 1) - 1),
                number("max((l > 0) * (b * x + e), 0)", m -> positivePart(m, 1) / 2),
                number("exp(b * x / 100 + e + f)", m -> Math.exp(m / 100 + 1)),
                number("b * x + g + v + e^2", m -> m + 0.5772156649015329 + 1.5));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("closedForms")
    void equationsPredictTheirMeanAndItsDerivative(String equations, String label, DoubleUnaryOperator ofIndex) {
        FittedModel model = at(Table.of(ROWS.column("x")), equations(equations));
        Column predicted = model.predict().column(label);
        for (int row = 0; row < X.length; row++) {
            assertThat(predicted.value(row)).isCloseTo(ofIndex.applyAsDouble(0.8 * X[row]), within(1e-7));
        }
        assertThat(predicted.value(3)).isEqualTo(predicted.value(4));
        DoubleUnaryOperator average = b -> Arrays.stream(X)
                .map(x -> b * slope(ofIndex, b * x, 1e-4))
                .average()
                .orElseThrow();
        Estimate found = effect(model.marginalEffects(), label, "x", Effect.Horizon.STATIC)
                .estimate();
        assertThat(found.estimate()).isCloseTo(average.applyAsDouble(0.8), within(1e-7));
        assertThat(found.standardError()).isCloseTo(Math.abs(slope(average, 0.8, 1e-3)), withinPercentage(0.01));
    }

    private static Spec family(String type, String formula, Object... parameters) {
        Map<String, Object> values = new HashMap<>();
        for (int k = 0; k < parameters.length; k += 2) {
            values.put((String) parameters[k], parameters[k + 1]);
        }
        return Fixtures.probit(formula)
                .with("model.type", type)
                .withTable("parameters", Options.of("parameters", values));
    }

    private static void assertPredicts(Table data, Spec spec, String label, DoubleUnaryOperator ofX) {
        Column predicted = at(data, spec).predict().column(label);
        for (int row = 0; row < X.length - 1; row++) {
            assertThat(predicted.value(row)).isCloseTo(ofX.applyAsDouble(X[row]), withinPercentage(1e-7));
        }
    }

    @Test
    void familiesPredictTheirClosedFormsFarIntoTheTails() {
        Table binary = Fixtures.with(ROWS, "y", row -> row % 2);
        assertPredicts(binary, family("probit", "y ~ x", "x", 2), "Pr(y=1)", x -> phi(2 * x));
        assertPredicts(binary, family("probit", "y ~ x", "x", -2), "Pr(y=0)", x -> phi(2 * x));
        assertPredicts(
                ROWS,
                family("ordered-logit", "y ~ x", "x", 1, "cut1", -1, "cut2", 1),
                "Pr(y=1)",
                x -> logit(x + 1) - logit(x - 1));
        assertPredicts(ROWS, family("tobit", "y ~ x", "x", 0.5, "sigma", 2), "E(y)", x -> positivePart(x / 2, 2));
        assertPredicts(
                ROWS,
                family("negative-binomial", "y ~ x", "x", 0.1, "sigma_u", 2)
                        .with("model.errors", List.of("random-effect")),
                "E(y)",
                x -> Math.exp(0.1 * x + 2));
        assertPredicts(
                ROWS,
                family("multinomial-logit", "y ~ 0 | x", "1:x", 1, "lambda(pair)", 0.5)
                        .with("model.nests", Map.of("pair", List.of("1", "2"))),
                "Pr(y=1)",
                x -> logit(2 * x) * logit(0.5 * Math.log(1 + Math.exp(2 * x))));
    }

    @Test
    void anElasticityIsADerivativeAndAStepInTheDataHasNone() {
        FittedModel model = at(Table.of(ROWS.column("x")), equations("y = b * x + 3 * (x > 0) + e > 2; observe y"));
        DoubleUnaryOperator index = x -> 0.8 * x + (x > 0 ? 1 : -2);
        assertThat(model.elasticities().get(0).estimate().estimate())
                .isCloseTo(
                        Arrays.stream(X)
                                        .map(x -> 0.8 * x * NORMAL.density(index.applyAsDouble(x)))
                                        .sum()
                                / Arrays.stream(X)
                                        .map(index)
                                        .map(ExactMeansTest::phi)
                                        .sum(),
                        within(1e-12));
    }

    @Test
    void aChainWithAnEffectIsSummedAndIntegrated() {
        // The second unit has a row less, and the third lacks its first outcome.
        Table panel = Table.of(
                Column.of("id", 1, 1, 1, 1, 2, 2, 2, 3, 3, 3),
                Column.of("t", 1, 2, 3, 4, 1, 2, 3, 1, 2, 3),
                Column.of("x", 0, 1, -1, 0.5, 0, 1, -1, 2, 0, 1),
                Column.of("y", 1, 0, 0, 1, 1, 1, 0, Double.NaN, 1, 0));
        FittedModel model = at(
                panel,
                Fixtures.panelProbit("y ~ x + lag(y)", "random-effect")
                        .withTable(
                                "parameters",
                                Options.of("parameters", Map.of("x", 0.7, "lag(y)", 1.2, "sigma_u", 1.5))));
        double[] x = {1, -1, 0.5};
        BiFunction<Integer, Double, Double> chance = (steps, shift) -> overNormal(u -> {
            double p = 1;
            for (int t = 0; t < steps; t++) {
                double index = 0.7 * (x[t] + shift) + 1.5 * u;
                p = p * phi(index + 1.2) + (1 - p) * phi(index);
            }
            return p;
        });
        Column predicted = model.predict().column("Pr(y=1)");
        Map.of(1, 1, 2, 2, 3, 3, 5, 1, 6, 2, 9, 1)
                .forEach((row, steps) ->
                        assertThat(predicted.value(row)).isCloseTo(chance.apply(steps, 0.0), within(1e-7)));
        assertThat(effect(model.marginalEffects(), "Pr(y=1)", "x", Effect.Horizon.LONG_RUN)
                        .estimate()
                        .estimate())
                .isCloseTo(
                        slope(h -> (chance.apply(1, h) + chance.apply(2, h) + chance.apply(3, h)) / 3, 0, 1e-4),
                        within(1e-7));
    }

    static Stream<Arguments> simulatedForms() {
        return Stream.of(
                // A kernel gives this derivative, and a difference the next, whose count no kernel can smooth.
                form(
                        "y = highest(f, b * x + e, n); observe y levels 0, 1, 2",
                        "Pr(y=1)",
                        m -> overNormal(u -> Math.pow(phi(m + u), 2))),
                binary("poisson(exp(min(b * x, 3))) > 0", m -> 1 - Math.exp(-Math.exp(Math.min(m, 3)))));
    }

    /** Four million cells leave an error of about 0.3%. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("simulatedForms")
    void aSimulatedDerivativeDoesNotDependOnTheCovariatesTail(
            String equations, String label, DoubleUnaryOperator ofIndex) {
        Table rows = Table.of(Column.of("x").withValues(100 * X.length, row -> X[row % X.length]));
        assertThat(effect(at(rows, equations(equations)).marginalEffects(), label, "x", Effect.Horizon.STATIC)
                        .estimate()
                        .estimate())
                .isCloseTo(
                        Arrays.stream(X)
                                .map(x -> 0.8 * slope(ofIndex, 0.8 * x, 1e-4))
                                .average()
                                .orElseThrow(),
                        withinPercentage(1.5));
    }

    @Test
    void predictionsWithoutTimesNameTheirRows() {
        Table data = Fixtures.with(Fixtures.with(ROWS, "y", row -> row % 2), "id", row -> row % 3);
        Spec spec = family("probit", "y ~ x", "x", 1).with("data.subset", "x != 0 and x > -5");
        Spec grouped = spec.with("data.id", "id")
                .with("model.errors", List.of("random-effect"))
                .with("parameters.sigma_u", 0.75);
        for (Spec each : List.of(spec, grouped)) {
            List<double[]> rows = Fixtures.rows(at(data, each).predict());
            assertThat(rows).extracting(row -> row[row.length - 1]).containsExactly(2.0, 4.0, 5.0, 6.0, 7.0);
            rows.forEach(row -> assertThat(row[row.length - 2])
                    .isCloseTo(phi(X[(int) row[row.length - 1] - 1] / (each.equals(spec) ? 1 : 1.25)), within(1e-12)));
        }
    }
}
