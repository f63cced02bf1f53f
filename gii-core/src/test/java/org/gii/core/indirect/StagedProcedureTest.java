package org.gii.core.indirect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.assertRecovers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's methods, one at a time and combined. */
class StagedProcedureTest {
    private static final Table DATA = Fixtures.panel(600, 5, 0.5, 0, 0.4);
    private static final Spec SPEC =
            Fixtures.panelProbit("y ~ x + lag(y)", "ar1").with("model.initial", "zero");

    /** Reads settings such as {@code estimator.weights=identity}. */
    private static Spec spec(String settings) {
        Spec spec = SPEC.with("estimator.bandwidth", 0.02).with("estimator.simulations", 20);
        for (String setting : settings.split(" ", -1)) {
            String[] sides = setting.split("=", 2);
            spec = spec.with(
                    sides[0].contains(".") ? sides[0] : "estimator." + sides[0],
                    sides[1].matches("[\\d.]+") ? (Object) Double.valueOf(sides[1]) : sides[1]);
        }
        return spec;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "criterion=lr",
                "criterion=lr fits=averaged dynamics=nested auxiliary.type=paper auxiliary.number=4",
                "criterion=wald weights=identity",
                "criterion=wald weights=diagonal fits=averaged",
                "criterion=wald weights=efficient kernel=gaussian",
                "criterion=lm weights=identity",
                "criterion=lm weights=diagonal kernel=biweight bandwidth=0.1",
                "criterion=lm weights=efficient jackknife=1 jackknife-on=score",
                "jackknife=2 jackknife-delta=0.6 bandwidth=0.1",
                "jackknife=1 jackknife-on=statistics fits=averaged bandwidth=0.1",
                "auxiliary.type=moments",
                "auxiliary.type=scores criterion=lm",
                "optimizer.type=bfgs",
                "optimizer.type=dfp",
                "optimizer.type=trust-region bandwidth=0.1 jackknife=1",
                "optimizer.type=nelder-mead",
                "bandwidth=0"
            })
    void recoversTheParameters(String settings) {
        Result result = GII.estimate(DATA, spec(settings));
        assertRecovers(result, -0.2, 1, 0.5, 0.4);
        assertThat(result.parameter("x").standardError()).isBetween(0.03, 0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            criterion=lr weights=identity; lr has no weight matrix
            criterion=lr auxiliary.type=moments; needs an auxiliary model with a likelihood
            criterion=lm jackknife-on=binding; no binding function
            criterion=wald jackknife-on=score; only lm has a score
            bandwidth=0 jackknife=1; no smoothing bias
            bandwidth=0 optimizer.type=bfgs; needs derivatives
            procedure=adaptive; chooses this itself
            auxiliary.formulas=y~1; too few
            kernel=logisitc; did you mean 'logistic'
            """)
    void refusesWhatTheMathematicsForbids(String settings, String reason) {
        assertThatThrownBy(() -> GII.estimate(DATA, spec(settings)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void theCriteriaAgreeWhenTheModelIsExactlyIdentified() {
        Table data = Fixtures.crossSection(2000);
        Spec spec = Fixtures.probit("y ~ x")
                .with("auxiliary.moments", List.of("y", "y * x"))
                .with("estimator.bandwidth", 0.02);
        Result wald = GII.estimate(data, spec.with("estimator.weights", "identity"));
        Result lm = GII.estimate(data, spec.with("estimator.criterion", "lm"));
        assertAgree(wald, lm, 0.05);
        assertThat(Fixtures.standardErrors(lm)).containsExactly(Fixtures.standardErrors(wald), within(1e-4));
        assertThat(lm.diagnostics().overidentification()).isEmpty();
    }

    @Test
    void theJackknifeRemovesMostOfTheSmoothingBias() {
        double unsmoothed = GII.estimate(DATA, spec("bandwidth=0.005 simulations=100"))
                .parameter("x")
                .estimate();
        double plain = GII.estimate(DATA, spec("bandwidth=0.15 simulations=100"))
                        .parameter("x")
                        .estimate()
                - unsmoothed;
        double jackknifed = GII.estimate(DATA, spec("bandwidth=0.15 simulations=100 jackknife=2"))
                        .parameter("x")
                        .estimate()
                - unsmoothed;
        assertThat(Math.abs(jackknifed)).isLessThan(Math.abs(plain) / 4);
    }

    @Test
    void newtonStepsReachTheMinimumOfTheirStage() {
        List<Map<String, Object>> stages = List.of(
                Map.of("bandwidth", 0.2, "simulations", 2), Map.of("bandwidth", 0.05, "simulations", 50, "steps", 4));
        assertAgree(
                GII.estimate(DATA, SPEC.with("estimator.stages", stages)),
                GII.estimate(DATA, spec("bandwidth=0.05 simulations=50")),
                0.03);
    }

    @Test
    void ownFormulasShareCoefficientsAndDropWhatIsRedundant() {
        Result result = GII.estimate(
                DATA,
                spec("auxiliary.shared-from=3")
                        .with("auxiliary.formulas", List.of("y ~ x", "y ~ x + I(2 * x) + lag(y) + lag(x)")));
        assertRecovers(result, -0.2, 1, 0.5, 0.4);
        assertThat(result.diagnostics().statistics())
                .extracting(Diagnostics.Statistic::name)
                .contains("y on lag(y), period 2", "y on lag(y), period 3+");
        assertThat(result.notes()).anyMatch(note -> note.contains("drops I(2 * x)"));
    }

    /** Two continuous outcomes on different regressors, so that OLS does not maximize the likelihood of the criterion. */
    @Test
    void aSecondLikelihoodIsValidOnlyIfItEstimatesTheSameParameters() {
        Table data = Fixtures.table("x z a b", 4000, 1, (unit, random) -> {
            double x = random.nextGaussian();
            double z = random.nextGaussian();
            double e = random.nextGaussian();
            return List.of(new double[] {x, z, x + e, z + 0.8 * e + 0.6 * random.nextGaussian()});
        });
        Spec spec = Fixtures.equations(
                        "parameter p, q, c\nshock e, f ~ normal\na = p * x + e\nb = q * z + c * e + 0.6 * f\nobserve a, b")
                .with("auxiliary.formulas", List.of("a ~ x", "b ~ z"))
                .with("estimator.bandwidth", 0.1)
                .with("estimator.simulations", 1);
        Result second = GII.estimate(data, spec.with("auxiliary.estimation", "ols"));
        assertRecovers(second, 1, 1, 0.8);
        // The observed side has the variance of SUR, 0.36 / n, and the one simulation that of OLS, 1 / n.
        assertThat(second.parameter("p").standardError()).isCloseTo(Math.sqrt(1.36 / 4000), withinPercentage(8));
        assertThat(GII.estimate(data, spec.with("auxiliary.estimation", "fgls"))
                        .parameter("p")
                        .standardError())
                .isCloseTo(Math.sqrt(0.72 / 4000), withinPercentage(8));
        Result invalid = GII.estimate(
                data,
                spec.with("auxiliary.estimation", "ols").with("auxiliary.formulas", List.of("a ~ x", "b ~ I(z + x)")));
        assertThat(invalid.trusted()).isFalse();
        assertThat(invalid.warnings()).anyMatch(warning -> warning.contains("estimate different parameters"));
    }

    /** For the moment xy of a probit with one slope, the standard error is the root of Σx²(y − Φ)², over Σx²φ. */
    @Test
    void theErrorAfterANewtonStepIsThatOfItsEnd() {
        Random random = new Random(1);
        double[] x = DoubleStream.generate(random::nextGaussian).limit(400).toArray();
        double[] y = Arrays.stream(x)
                .map(value -> 1.5 * value + random.nextGaussian() > 0 ? 1 : 0)
                .toArray();
        Table data = Table.of(Column.of("x", x), Column.of("y", y));
        Spec spec = Fixtures.probit("y ~ x - 1")
                .with("auxiliary.moments", "x * y")
                .with("estimator.weights", "identity")
                .with("estimator.stages", List.of(Map.of("bandwidth", 0.02, "simulations", 2000, "steps", 1)));
        Estimate likelihood = GII.estimate(data, Fixtures.probit("y ~ x - 1").with("estimator.method", "sml"))
                .parameter("x");

        Estimate stepped = GII.estimate(
                        data, spec.with("parameters.x", likelihood.estimate() - 1.5 * likelihood.standardError()))
                .parameter("x");

        double squares = 0;
        double slope = 0;
        for (int i = 0; i < x.length; i++) {
            squares += Math.pow(x[i] * (y[i] - Fixtures.NORMAL.cumulativeProbability(x[i] * stepped.estimate())), 2);
            slope += x[i] * x[i] * Fixtures.NORMAL.density(x[i] * stepped.estimate());
        }
        assertThat(stepped.standardError()).isCloseTo(Math.sqrt(squares) / slope, withinPercentage(5));
    }
}
