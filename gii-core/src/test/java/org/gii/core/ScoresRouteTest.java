package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Fixtures.equations;
import static org.gii.core.Fixtures.standardErrors;
import static org.gii.core.Fixtures.table;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Distribution;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** The default from outcomes alone, on models of many kinds, with standard errors held to closed forms. */
class ScoresRouteTest {
    private static Result fit(Table data, Spec spec) {
        return GII.estimate(data, Fixtures.scores(spec));
    }

    private static Spec panel(String text) {
        return equations(text).with("data.id", "id").with("data.time", "t");
    }

    private static void assertErrors(Result result, double percent, double... expected) {
        for (int j = 0; j < expected.length; j++) {
            assertThat(standardErrors(result)[j])
                    .as(result.parameters().get(j).name())
                    .isCloseTo(expected[j], withinPercentage(percent));
        }
    }

    /** Returns the standard errors of a probit on an intercept and column 0, by Fisher's information at a fit. */
    private static double[] probitErrors(Table data, Result fit) {
        double[] b = Fixtures.estimates(fit);
        double[] sums = new double[3];
        for (double[] row : Fixtures.rows(data)) {
            double index = b[0] + b[1] * row[0];
            double weight = Math.pow(NORMAL.density(index), 2)
                    / (NORMAL.cumulativeProbability(index) * NORMAL.survivalProbability(index));
            for (int power = 0; power < 3; power++) {
                sums[power] += weight * Math.pow(row[0], power);
            }
        }
        double determinant = sums[0] * sums[2] - sums[1] * sums[1];
        return new double[] {Math.sqrt(sums[2] / determinant), Math.sqrt(sums[0] / determinant)};
    }

    @Test
    void aRareEventHasTheErrorsOfMaximumLikelihoodAsEquationsAndAsABlackBox() {
        Table data = table("x y", 30_000, 1, (unit, random) -> {
            double x = random.nextGaussian();
            return List.of(new double[] {x, -2.55 + 0.3 * x + random.nextGaussian() > 0 ? 1 : 0});
        });
        Model box = BlackBoxModel.builder()
                .parameter("a", 0, Bounds.NONE)
                .parameter("b", 0, Bounds.NONE)
                .covariate("x")
                .shock("e", Distribution.NORMAL)
                .binary("y")
                .build(p -> {
                    double a = p.get("a");
                    double b = p.get("b");
                    return unit -> unit.observe("y", 0, a + b * unit.get("x", 0) + unit.get("e", 0) > 0 ? 1 : 0);
                });

        Result written = fit(data, equations("parameter a, b\nshock e ~ normal\ny = a + b*x + e > 0\nobserve y"));
        Result coded = GII.estimate(Panel.of(data), box);

        assertRecovers(written, -2.55, 0.3);
        assertErrors(written, 10, probitErrors(data, written));
        assertErrors(coded, 2, standardErrors(written));
    }

    @Test
    void oneSeriesHasTheErrorsOfItsLikelihood() {
        int periods = 200;
        Table data = table("id t y", 1, 1, (unit, random) -> {
            List<double[]> rows = new ArrayList<>();
            double last = 0;
            for (int t = 0; t < periods; t++) {
                double e = random.nextGaussian();
                rows.add(new double[] {unit, t, 1 + 1.5 * (e + 0.4 * last)});
                last = e;
            }
            return rows;
        });

        Result fit = fit(data, panel("""
                parameter mu, theta in (-1, 1), s = 1 in (0, inf)
                shock e ~ normal
                y = mu + s*(e + theta*lag(e))
                observe y"""));

        assertRecovers(fit, 1, 0.4, 1.5);
        double theta = fit.parameter("theta").estimate();
        double s = fit.parameter("s").estimate();
        assertErrors(
                fit,
                8,
                s * (1 + theta) / Math.sqrt(periods),
                Math.sqrt((1 - theta * theta) / periods),
                s / Math.sqrt(2 * periods));
    }

    @Test
    void aRegressionThatIgnoresItsHeteroskedasticityGetsWhitesErrors() {
        Table data = table("x y", 4000, 1, (unit, random) -> {
            double x = random.nextGaussian();
            return List.of(new double[] {x, 1 + 2 * x + Math.sqrt(0.5 + 0.5 * x * x) * random.nextGaussian()});
        });

        Result fit = fit(
                data, equations("parameter a, b, s = 1 in (0, inf)\nshock e ~ normal\ny = a + b*x + s*e\nobserve y"));

        assertRecovers(fit, 1, 2, 1);
        assertThat(fit.diagnostics().overidentification().orElseThrow().pValue())
                .isLessThan(1e-6);
        // E(x² e²) = 0.5 + 0.5 E(x⁴) = 2, where the model says 1.
        assertErrors(fit, 10, Math.sqrt(1.0 / 4000), Math.sqrt(2.0 / 4000));
    }

    @Test
    void seesASlopeThatDiffersBetweenUnits() {
        Table data = table("id t x y", 600, 1, (unit, random) -> {
            double slope = 1 + 0.8 * random.nextGaussian();
            List<double[]> rows = new ArrayList<>();
            for (int t = 0; t < 6; t++) {
                double x = random.nextGaussian();
                rows.add(new double[] {unit, t, x, slope * x + random.nextGaussian() > 0 ? 1 : 0});
            }
            return rows;
        });

        Result fit = fit(data, panel("""
                parameter b, s = 0.5 in (0, inf)
                shock u ~ normal per individual
                shock e ~ normal
                y = (b + s*u)*x + e > 0
                observe y"""));

        assertRecovers(fit, 1, 0.8);
        assertThat(fit.parameter("s").standardError()).isLessThan(0.1);
    }

    @Test
    void anAbsorbingStateHasTheErrorOfItsHazard() {
        Table data = table("id t y", 1500, 1, (unit, random) -> {
            List<double[]> rows = new ArrayList<>();
            boolean out = false;
            for (int t = 0; t < 8; t++) {
                out |= random.nextDouble() < 0.15;
                rows.add(new double[] {unit, t, out ? 1 : 0});
            }
            return rows;
        });
        double exits = Fixtures.rows(data).stream()
                .filter(row -> row[1] == 7 && row[2] == 1)
                .count();
        double atRisk =
                exits + Fixtures.rows(data).stream().filter(row -> row[2] == 0).count();
        double hazard = exits / atRisk;

        Result fit = fit(data, panel("parameter h = 0.5 in (0, 1)\nshock u ~ uniform\ny = lag(y) or u < h\nobserve y"));

        double error = Math.sqrt(hazard * (1 - hazard) / atRisk);
        assertThat(fit.parameter("h").estimate()).isCloseTo(hazard, within(0.4 * error));
        assertErrors(fit, 8, error);
    }

    @Test
    void arrivesFromNeutralStartsInAnyUnits() {
        for (double unit : new double[] {1e-4, 1e5}) {
            Table data = table("x y", 1000, 1, (id, random) -> {
                double x = 2000 + 10 * random.nextGaussian();
                return List.of(new double[] {x, unit * Math.max(0, -199.5 + 0.1 * x + 2 * random.nextGaussian())});
            });

            Spec spec = equations("""
                    parameter a, b, s = 1 in (0, inf)
                    shock e ~ normal
                    y = censored(a + b*x + s*e, 0)
                    observe y""");
            Result maximum =
                    Fixtures.GII.estimate(data, Fixtures.probit("y ~ x").with("model.type", "tobit"));

            assertRecovers(maximum, -199.5 * unit, 0.1 * unit, 2 * unit);
            Result fit = fit(data, spec);
            assertThat(fit.trusted()).isTrue();
            for (int j = 0; j < 3; j++) {
                assertThat(Fixtures.estimates(fit)[j])
                        .isCloseTo(Fixtures.estimates(maximum)[j], within(0.5 * standardErrors(maximum)[j]));
            }
        }
    }

    @Test
    void aVarianceThatIsNotSeenIsUnidentifiedAndOneThatIsAbsentIsAtItsBound() {
        String model = "parameter a, b, s = 0.5 in (0, inf)\nshock u ~ normal per individual\nshock e ~ normal\n"
                + "y = a + b*x + s*u + e > 0\nobserve y";

        Result crossSection = fit(Fixtures.crossSection(1000), equations(model));
        Result noEffect = fit(Fixtures.panel(500, 4, 0, 0, -0.2), panel(model));

        assertThat(crossSection.trusted()).isFalse();
        assertThat(crossSection.diagnostics().unidentified()).anyMatch(group -> group.contains("s"));
        assertThat(crossSection.warnings()).noneMatch(warning -> warning.contains("boundary"));
        assertThat(noEffect.trusted()).as("%s", noEffect.warnings()).isTrue();
        assertThat(noEffect.warnings()).anyMatch(warning -> warning.contains("boundary"));
    }

    @Test
    void aWrongModelGetsTheSameVerdictAndErrorsOnEverySeed() {
        Table data = Fixtures.panel(800, 6, 0.5, 1, 0);
        Spec omitted = Fixtures.panelProbit("y ~ x + lag(y)");

        Result first = fit(data, omitted);
        Result second = fit(data, omitted.with("estimator.seed", 2));

        Fixtures.assertAgree(first, second, 0.3);
        assertThat(Fixtures.estimates(first)).isNotEqualTo(Fixtures.estimates(second));
        assertThat(standardErrors(first)).isEqualTo(standardErrors(second));
        assertThat(List.of(first, second))
                .allMatch(fit -> fit.warnings().stream().anyMatch(warning -> warning.contains("This matters")));
    }

    @Test
    void stepsBackFromValuesAtWhichAFixedPointDoesNotExist() {
        // The root of r = a + exp(r) / 2 is -0.3 at this a, and there is none above a = log 2 - 1.
        double a = -0.3 - Math.exp(-0.3) / 2;
        Table data = table("y", 500, 1, (unit, random) -> List.of(new double[] {random.nextGaussian() > 0.3 ? 1 : 0}));
        Spec spec = equations(
                "parameter a = -4\nshock e ~ normal\nr = fixedpoint(a + exp(r) / 2, -5)\ny = r + e > 0\nobserve y");
        assertRecovers(fit(data, spec), a);
    }
}
