package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.assertRecovers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each family on data drawn without the engine. The two methods share no estimation code, so each checks the other. */
class FamiliesTest {
    private static final Spec PANEL = Spec.empty().with("data.id", "id").with("data.time", "t");

    private static void assertBothRecover(Table data, Spec spec, double... truth) {
        Result gii = GII.estimate(data, spec.with("estimator.simulations", 60));
        Result sml = GII.estimate(data, spec.with("estimator.method", "sml").with("estimator.draws", 127));
        assertRecovers(gii, truth);
        assertRecovers(sml, truth);
        assertAgree(gii, sml, 2);
        for (Estimate estimate : gii.parameters()) {
            assertThat(estimate.standardError() / sml.parameter(estimate.name()).standardError())
                    .as(estimate.name())
                    .isBetween(0.85, 1.5);
        }
    }

    /** Returns columns id, t, x and y, where a function makes y from 0.8 x + u + e, with sd(u) = 0.7, and the last y. */
    private static Table latentPanel(DoubleBinaryOperator outcome) {
        return Fixtures.table("id t x y", 900, 1, (unit, random) -> {
            double u = 0.7 * random.nextGaussian();
            double y = 0;
            List<double[]> rows = new ArrayList<>();
            for (int t = 0; t < 4; t++) {
                double x = random.nextGaussian();
                y = outcome.applyAsDouble(0.8 * x + u + random.nextGaussian(), y);
                rows.add(new double[] {unit, t, x, y});
            }
            return rows;
        });
    }

    @Test
    void probitWithARandomEffectAndAr1Errors() {
        assertBothRecover(
                Fixtures.panel(1000, 7, 0, 1, 0.4),
                Fixtures.panelProbit("y ~ x", "random-effect", "ar1"),
                -0.2,
                1,
                1,
                0.4);
    }

    @Test
    void probitWithUnobservedEarlyChoices() {
        Table all = Fixtures.panel(800, 7, 0.7, 0, 0.5);
        Table late = Fixtures.with(
                all, "y", row -> row % 7 < 3 ? Double.NaN : all.column("y").value(row));
        assertBothRecover(
                late,
                Fixtures.panelProbit("y ~ x + lag(y)", "ar1").with("model.initial", "simulate"),
                -0.2,
                1,
                0.7,
                0.5);
    }

    @Test
    void probitWithHeckmansFirstPeriod() {
        Spec spec = Fixtures.panelProbit("y ~ x + lag(y)", "random-effect").with("model.initial", "heckman");
        assertBothRecover(Fixtures.panel(1200, 5, 0.6, 0.8, 0), spec, -0.2, 1, 0.6, 0.8, -0.2, 1, 0.8);
    }

    @Test
    void dynamicOrderedProbit() {
        Table data = latentPanel((latent, last) -> latent + 0.3 * last > 1 ? 2 : latent + 0.3 * last > -0.5 ? 1 : 0);
        Spec spec = PANEL.with("model.type", "ordered-probit")
                .with("model.formula", "y ~ x + lag(y)")
                .with("model.errors", "random-effect")
                .with("model.initial", "zero");
        assertBothRecover(data, spec, 0.8, 0.3, -0.5, 1, 0.7);
    }

    @Test
    void dynamicTobitWithTwoLimitsInLargeUnits() {
        Table data = latentPanel((latent, last) -> Math.max(0, Math.min(2500, 200 + 1000 * latent + 0.3 * last)));
        Spec spec = PANEL.with("model.type", "tobit")
                .with("model.formula", "y ~ x + lag(y)")
                .with("model.right", 2500)
                .with("model.errors", "random-effect")
                .with("model.initial", "zero");
        assertBothRecover(data, spec, 200, 800, 0.3, 1000, 700);
    }

    @Test
    void selectionInWhichTheWageEntersTheUtilityAndSomeWagesAreLost() {
        Table data = Fixtures.table("x z works wage", 3000, 1, (unit, random) -> {
            double x = random.nextGaussian();
            double z = random.nextGaussian();
            double e = random.nextGaussian();
            double logWage = 1 + 0.5 * x + 0.6 * e + 0.8 * random.nextGaussian();
            boolean works = z + 0.4 * logWage + e > 0;
            return List.of(new double[] {
                x, z, works ? 1 : 0, works && random.nextInt(5) > 0 ? Math.exp(logWage) : works ? Double.NaN : 0
            });
        });
        Spec spec = Spec.empty()
                .with("model.type", "selection")
                .with("model.selection", "works ~ z + log(wage)")
                .with("model.outcome", "log(wage) ~ x");
        assertBothRecover(data, spec, 0, 1, 0.4, 1, 0.5, 1, 0.6);
    }

    @Test
    void selectionWithACovariateThatOnlyWorkersHaveIsLeftToMaximumLikelihood() {
        Table data = Fixtures.table("tenure z works wage", 2000, 1, (unit, random) -> {
            double tenure = random.nextGaussian();
            double z = random.nextGaussian();
            double e = random.nextGaussian();
            return List.of(
                    z + e > 0
                            ? new double[] {tenure, z, 1, tenure + 0.6 * e + 0.8 * random.nextGaussian()}
                            : new double[] {Double.NaN, z, 0, Double.NaN});
        });
        Spec spec = Spec.empty()
                .with("model.type", "selection")
                .with("model.selection", "works ~ z")
                .with("model.outcome", "wage ~ tenure");
        assertRecovers(GII.estimate(data, spec.with("estimator.method", "sml")), 0, 1, 0, 1, 1, 0.6);
        assertRecovers(GII.estimate(data, spec), 0, 1, 0, 1, 1, 0.6);
        assertThatThrownBy(() -> GII.estimate(data, Fixtures.scores(spec)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--method sml");
    }

    @Test
    void panelMultinomialProbitWithHabitRandomEffectsAndAr1Errors() {
        Table data = Fixtures.table("id t p.1 p.2 p.3 y", 900, 1, (unit, random) -> {
            double[] effects = {0, 0.8 * random.nextGaussian(), 0.8 * random.nextGaussian()};
            double[] errors = new double[3];
            int last = -1;
            List<double[]> rows = new ArrayList<>();
            for (int t = 0; t < 6; t++) {
                double[] row = {unit, t, random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), 0};
                double shared = random.nextGaussian();
                errors[1] = 0.3 * errors[1] + shared;
                errors[2] = 0.3 * errors[2] + 0.5 * shared + random.nextGaussian();
                int habit = last;
                last = IntStream.range(0, 3)
                        .boxed()
                        .max(Comparator.comparingDouble(
                                j -> -row[2 + j] + (j == habit ? 0.5 : 0) + effects[j] + errors[j]))
                        .orElseThrow();
                row[5] = last + 1;
                rows.add(row);
            }
            return rows;
        });
        Spec spec = PANEL.with("model.type", "multinomial-probit")
                .with("model.formula", "y ~ p + lag(y) | 0")
                .with("model.errors", List.of("random-effect", "ar1"))
                .with("model.ar1-start", "zero")
                .with("model.initial", "zero");
        assertBothRecover(data, spec, -1, 0.5, 0.5, 1, 0.8, 0.3, 0.8);
    }

    /** With so few draws, the simulated slope in the correlation often has the other sign than the true one. */
    @Test
    void maximumLikelihoodLeavesAStartWithNoCorrelation() {
        Spec spec = Fixtures.panelProbit("y ~ x - 1", "ar1")
                .with("parameters.x", Map.of("fixed", 1.0))
                .with("estimator.method", "sml")
                .with("estimator.draws", 1)
                .with("estimator.sequence", "pseudo-random");
        for (int seed = 1; seed <= 40; seed++) {
            Table data = Fixtures.table(
                    "id t x y",
                    200,
                    seed,
                    (unit, random) -> IntStream.range(0, 4)
                            .mapToObj(t -> {
                                double x = random.nextGaussian();
                                return new double[] {unit, t, x, x + random.nextGaussian() > 0 ? 1 : 0};
                            })
                            .toList());
            Result fromZero = GII.estimate(data, spec.with("parameters.rho", 0.0));
            Result fromBeside = GII.estimate(data, spec.with("parameters.rho", 0.2));
            assertAgree(fromBeside, fromZero, 0.1);
            assertThat(Fixtures.standardErrors(fromZero))
                    .containsExactly(Fixtures.standardErrors(fromBeside), within(1e-3));
        }
    }

    @Test
    void aFactorOfTheYearsTakesTheFirstExplainedOneAsItsBase() {
        Result result = GII.estimate(
                Fixtures.panel(500, 4, 0.5, 0, 0),
                Fixtures.panelProbit("y ~ lag(y) + x + factor(t)").with("estimator.method", "sml"));
        assertThat(result.parameters())
                .extracting(Estimate::name)
                .containsExactly("(Intercept)", "lag(y)", "x", "factor(t)3", "factor(t)4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            y ~ x + y; condition; only through lag() or first()
            y ~ mean(lag(y)); condition; only through lag() or first()
            y ~ x; heckman; only to a formula with a lag
            y ~ lag(y) + first(y); zero; only if the model conditions on it
            x ~ y; condition; a binary outcome must be 0 or 1
            z ~ x; condition; unknown column 'z'
            """)
    void refusesAFormulaThatMakesNoSense(String formula, String initial, String reason) {
        assertThatThrownBy(() -> GII.estimate(
                        Fixtures.panel(50, 3, 0, 0, 0),
                        Fixtures.panelProbit(formula).with("model.initial", initial)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aCountTellsItsRandomEffectInACrossSectionAndAChoiceDoesNot() {
        Table data = Fixtures.table("x y", 600, 1, (unit, random) -> {
            double x = random.nextGaussian();
            double mean = Math.exp(0.8 - 0.4 * x + 0.5 * random.nextGaussian());
            return List.of(
                    new double[] {x, PoissonDistribution.of(mean).inverseCumulativeProbability(random.nextDouble())});
        });
        Spec spec = Fixtures.probit("y ~ x").with("model.errors", List.of("random-effect"));
        Fixtures.assertRecovers(Fixtures.GII.estimate(data, spec.with("model.type", "poisson")), 0.8, -0.4, 0.5);
        assertThatThrownBy(() -> Fixtures.GII.estimate(Fixtures.crossSection(50), spec))
                .hasMessageContaining("cannot be told from a single row's own error");
    }
}
