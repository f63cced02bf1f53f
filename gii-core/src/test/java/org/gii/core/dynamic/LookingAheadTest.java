package org.gii.core.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.dynamic.Action;
import org.gii.api.dynamic.DynamicProgram;
import org.gii.api.dynamic.State;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.gii.api.model.Model;
import org.gii.api.model.Period;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Check;
import org.gii.api.result.Estimate;
import org.gii.api.result.PeriodEffect;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solutions against value iteration and closed forms that are written out here. */
class LookingAheadTest {
    private static final Gii GII = Gii.create();
    private static final String MACHINE = """
            parameter price, wear, beta in (0, 1), p in (0, 1)
            shock keep, change ~ gumbel
            state x in 0..9
            horizon %s
            discount beta
            d = best(keep - wear * x, change - price)
            aged = chance(p)
            next x = min(9, (d == 0) * x + aged)
            observe d levels 0, 1
            observe aged
            """;
    private static final Map<String, Object> TRUTH = Map.of("price", 3.0, "wear", 0.4, "beta", 0.8, "p", 0.7);

    private static Spec spec(String equations, Map<String, ?> values, int units, int periods) {
        return Spec.empty()
                .with("data.id", "id")
                .with("data.time", "t")
                .with("model.type", "equations")
                .with("model.equations", equations)
                .with("simulate.units", units)
                .with("simulate.periods", periods)
                .with("simulate.values", values);
    }

    private static Table draw(Spec spec) {
        return GII.simulate(null, spec).table();
    }

    private static void assertRecovers(Result result, Map<String, ?> truth) {
        assertThat(result.trusted()).as("%s", result.warnings()).isTrue();
        result.parameters()
                .forEach(estimate -> assertThat(estimate.estimate())
                        .as(estimate.name())
                        .isCloseTo((Double) truth.get(estimate.name()), within(3.5 * estimate.standardError())));
    }

    /** Returns the machine's probabilities of replacing, by the periods that are left and the state. */
    private static double[][] replacing(double price, double wear, double beta, double p, int periods) {
        double[][] probabilities = new double[periods + 1][10];
        double[] value = new double[10];
        for (int left = 1; left <= periods; left++) {
            double[] later = value.clone();
            for (int x = 0; x < 10; x++) {
                double keep = -wear * x + beta * (p * later[Math.min(9, x + 1)] + (1 - p) * later[x]);
                double change = -price + beta * (p * later[1] + (1 - p) * later[0]);
                probabilities[left][x] = 1 / (1 + Math.exp(keep - change));
                value[x] = keep + Math.log1p(Math.exp(change - keep));
            }
        }
        return probabilities;
    }

    private static double logLikelihood(Table data, double[] b, int horizon) {
        double[][] replacing = replacing(b[0], b[1], b[2], b[3], horizon);
        double sum = 0;
        for (int row = 0, x = 0; row < data.rows(); row++) {
            int t = (int) data.column("t").value(row) - 1;
            boolean replaced = data.column("d").text(row).equals("1");
            int aged = (int) data.column("aged").value(row);
            x = t == 0 ? 0 : x;
            double probability = replacing[horizon - t][x];
            sum += Math.log(replaced ? probability : 1 - probability) + Math.log(aged == 1 ? b[3] : 1 - b[3]);
            x = Math.min(9, (replaced ? 0 : x) + aged);
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"8, 8", "inf, 2000"})
    void theLikelihoodAndItsMaximumAreThoseOfValueIteration(String horizon, int iterations) {
        Spec spec = spec(MACHINE.formatted(horizon), TRUTH, 3000, 8).with("estimator.method", "sml");
        // Without an end, the discount is told apart from the wear by the shape of the reward alone.
        spec = iterations > 8 ? spec.with("parameters.beta", Map.of("fixed", 0.8)) : spec;
        Table data = draw(spec);
        Result result = GII.estimate(data, spec);
        assertRecovers(result, TRUTH);
        List<String> names = List.of("price", "wear", "beta", "p");
        double[] b = names.stream()
                .mapToDouble(name -> result.fixed().containsKey(name)
                        ? 0.8
                        : result.parameter(name).estimate())
                .toArray();
        assertThat(result.logLikelihood().orElseThrow()).isCloseTo(logLikelihood(data, b, iterations), within(1e-6));
        for (Estimate estimate : result.parameters()) {
            double[] up = b.clone();
            double[] down = b.clone();
            up[names.indexOf(estimate.name())] += 1e-3 * estimate.standardError();
            down[names.indexOf(estimate.name())] -= 1e-3 * estimate.standardError();
            assertThat((logLikelihood(data, up, iterations) - logLikelihood(data, down, iterations)) / 2e-3)
                    .as(estimate.name())
                    .isCloseTo(0, within(0.02));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(e)", "sqrt(1 + x) * exp(e)", "sqrt(exp(2 * e) * (1 + x))"})
    void drawsGiveTheValueOfAnOption(String pay) {
        // Taking the pay now, or waiting for the greater of 1 and next period's, whose mean is Black's formula.
        String equations = """
                parameter s
                shock u ~ normal
                state x in 0..1
                horizon 2
                discount 1
                draws 4096
                e = s * u
                d = best(available(x == 0, %s), available(x == 0, period - 1), available(x == 1, 0))
                next x = max(x, d == 1)
                observe d
                """.formatted(pay);
        double waiting = 0.5 + Math.exp(0.125) * Operator.NORMAL_CDF.apply(0.5);
        Column d = draw(spec(equations, Map.of("s", 0.5), 200_000, 1).with("data.time", "t"))
                .column("d");
        assertThat(IntStream.range(0, d.size())
                                .filter(row -> d.text(row).equals("1"))
                                .count()
                        / 2e5)
                .isCloseTo(Operator.NORMAL_CDF.apply(-Math.log(waiting) / 0.5), within(0.003));
    }

    @ParameterizedTest
    @ValueSource(strings = {"6", "inf"})
    void typesGridsAndNormalShocksHaveExactDerivatives(String horizon) {
        String equations = """
                parameter a = 0.3, b = -0.4, rho = 0.6, s = 0.5, beta = 0.8 in (0, 1), share = 0.2
                shock e, v ~ normal
                shock k ~ normal per individual
                state keen in 0..1
                state tenure in 0..3
                state z in -3..3 by 0.5
                initial keen = k > share
                initial z = 0.2
                horizon %s
                discount beta
                work = best(0, available(tenure < 3, a * keen + b * tenure + exp(0.3 * z + s * e) - 1))
                next tenure = (work == 1) * (tenure + 1)
                next z = rho * z + 0.3 * (work == 1) + s * v
                observe work levels 0, 1
                """.formatted(horizon);
        Spec spec = spec(equations, Map.of(), 300, 4);
        assertThat(GII.check(draw(spec), spec))
                .filteredOn(check ->
                        List.of("repeatability", "smoothing", "derivatives").contains(check.name()))
                .hasSize(3)
                .allMatch(Check::passed);
    }

    @Test
    void aRevealedStateIsGivenInTheLikelihoodAndSimulatedForScores() {
        Spec spec = spec(MACHINE.formatted("inf").replace("observe aged", "observe x"), TRUTH, 1000, 8)
                .with("parameters.beta", Map.of("fixed", 0.8));
        Table data = draw(spec);
        Result partial = GII.estimate(data, spec.with("parameters.p", Map.of("fixed", 0.7)));
        assertRecovers(partial, TRUTH);
        assertThat(partial.logLikelihood().orElseThrow())
                .as("of the choices alone")
                .isGreaterThan(-0.5 * data.rows());
        assertRecovers(GII.estimate(data, spec.with("auxiliary.type", "scores")), TRUTH);
    }

    @Test
    void aCounterfactualSolvesAgainAndHasTheDeltaMethodsErrors() {
        Spec spec = spec(MACHINE.formatted("inf"), TRUTH, 2000, 6).with("parameters.beta", Map.of("fixed", 0.8));
        Table data = draw(spec);
        Result result = GII.estimate(data, spec);
        ToDoubleFunction<double[]> second = b -> DoubleStream.of(0.5, 1)
                .map(share -> {
                    double[] replacing = replacing(share * b[0], b[1], 0.8, b[2], 200)[200];
                    return (share < 1 ? 1 : -1) * (b[2] * replacing[1] + (1 - b[2]) * replacing[0]);
                })
                .sum();
        double[] b =
                result.parameters().stream().mapToDouble(Estimate::estimate).toArray();
        double[] gradient = IntStream.range(0, 3)
                .mapToDouble(j -> (second.applyAsDouble(Matrices.plus(b, 1e-6, Matrices.identity(3)[j]))
                                - second.applyAsDouble(b))
                        / 1e-6)
                .toArray();
        PeriodEffect effect = GII.fitted(data, result).whatIfByPeriod("price = price / 2").stream()
                .filter(each -> each.outcome().equals("Pr(d=1)") && each.period() == 2)
                .findFirst()
                .orElseThrow();
        assertThat(effect.difference().estimate()).isCloseTo(second.applyAsDouble(b), within(0.002));
        assertThat(effect.difference().standardError())
                .isCloseTo(
                        Math.sqrt(Matrices.sandwich(new double[][] {gradient}, result.covariance())[0][0]),
                        withinPercentage(10));
    }

    @Test
    void aJavaModelGetsTheSameSolverAndThreadsChangeNothing() {
        Model machine = model -> {
            Expr price = model.parameter("price", 0);
            Expr wear = model.parameter("wear", 0);
            DynamicProgram program = DynamicProgram.of(
                    List.of(State.whole("x", 0, 9)),
                    8,
                    now -> Expr.constant(0.8),
                    now -> List.of(
                            Action.paying(now.shock("keep", Distribution.GUMBEL).minus(wear.times(now.state("x"))))
                                    .setting("x", now.state("x").plus(1)),
                            Action.paying(now.shock("change", Distribution.GUMBEL)
                                            .minus(price))
                                    .setting("x", Choice.ALWAYS)));
            List<Expr> states = program.initial();
            for (Period t : model.periods()) {
                DynamicProgram.Step step = program.step(t, states);
                t.observe("d", step.choice(), List.of("0", "1"));
                states = step.next();
            }
        };
        String equations = MACHINE.formatted(8)
                .replace(", p in (0, 1)", "")
                .replace("chance(p)", "1")
                .replace("observe aged", "");
        Spec spec =
                spec(equations, Map.of("price", 3, "wear", 0.4), 1000, 8).with("parameters.beta", Map.of("fixed", 0.8));
        Table data = draw(spec);
        assertThat(Gii.builder()
                        .threads(1)
                        .build()
                        .estimate(Panel.of(data, "id", "t"), machine)
                        .logLikelihood()
                        .orElseThrow())
                .isCloseTo(GII.estimate(data, spec).logLikelihood().orElseThrow(), within(1e-6));
    }

    @Test
    void aFixedPointIsItsClosedFormWithTheSameErrors() {
        String equations = "parameter a, c = 1\nshock e ~ normal\nr = %s\ny = r + a + e > 0\nobserve y";
        Spec closed = spec(
                        equations.formatted("(1 + sqrt(1 + 4 * exp(c * x))) / 2"), Map.of("a", -1.5, "c", 0.8), 3000, 1)
                .with("estimator.method", "sml");
        Table data = draw(closed);
        Result expected = GII.estimate(data, closed);
        Result found = GII.estimate(
                data, closed.with("model.equations", equations.formatted("fixedpoint(sqrt(exp(c * x) + r), 20)")));
        for (String name : List.of("a", "c")) {
            assertThat(found.parameter(name).estimate())
                    .isCloseTo(expected.parameter(name).estimate(), within(1e-6));
            assertThat(found.parameter(name).standardError())
                    .isCloseTo(expected.parameter(name).standardError(), within(1e-6));
        }
        assertThatThrownBy(() -> GII.estimate(
                        data, closed.with("model.equations", equations.formatted("fixedpoint(r^2 + c + x^2, 0)"))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("does not converge", "c = 1.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state x in 0..9   | state x, y, z in 0..999           | 1,000,000,000 combinations
            state x in 0..9   | state x in 0..9~state y in 0..999999~initial y = aa | 1,000,000 states can be reached
            discount beta     | discount 1 + 0 * beta             | do not converge, since a problem without end needs a discount below 1, at price = 3.0
            min(9,            | (                                 | the next x can be 10
            wear * x          | wear * x * income                 | make it a state
            wear * x          | wear * lag(x)                     | lag() cannot be part
            wear * x          | wear * period                     | cannot depend on the period
            wear * x          | wear * chance(p)                  | cannot be in a reward
            chance(p)         | keep > p                          | compares a shock
            keep - wear * x, change - price | available(x < 2, keep - wear), available(x < 1, change - price) | no choice is open at x = 2
            horizon inf       | horizon 2                         | more periods than the horizon
            horizon inf       | # none                            | best() needs lines
            """)
    void aProblemThatCannotBeSolvedSaysWhy(String old, String changed, String message) {
        String equations = MACHINE.formatted("inf").replace(old, changed.replace('~', '\n'));
        Spec spec = spec(equations, TRUTH, 10, 3).with("simulate.covariates", Map.of("aa", "binary"));
        assertThatThrownBy(() -> draw(spec)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void mangledTextIsSolvedOrRefusedAndNothingElse() {
        String text = MACHINE.formatted(5)
                + "state z in 0..2 by 0.5\nnext z = 0.5 * z + chance(0.1, 0.2)\nr = fixedpoint(sqrt(r + x + p), 1)\ndraws 8\n";
        List<String> words = Pattern.compile("\\w+|\\s+|.")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
        SplittableRandom random = new SplittableRandom(1);
        int solved = 0;
        for (int trial = 0; trial < 600; trial++) {
            List<String> mangled = new ArrayList<>(words);
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                mangled.set(
                        random.nextInt(words.size()),
                        random.nextInt(4) == 0 ? "" : words.get(random.nextInt(words.size())));
            }
            Throwable thrown = catchThrowable(() -> draw(spec(String.join("", mangled), TRUTH, 5, 3)));
            assertThat(thrown == null || thrown instanceof InputException)
                    .as("%s for%n%s", thrown, String.join("", mangled))
                    .isTrue();
            solved += thrown == null ? 1 : 0;
        }
        assertThat(solved).isGreaterThan(20);
    }
}
