package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Spells.HAZARD;
import static org.gii.core.Spells.TRUTH;
import static org.gii.core.Spells.equations;
import static org.gii.core.Spells.sml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.result.Check;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Spells.Censoring;
import org.junit.jupiter.api.Test;

class StopTest {
    private static final Table DATA = Spells.draw(1500, Censoring.STAGGERED);
    private static final Spec SPEC = equations(HAZARD + "stop when y");
    private static final Spec AT_TRUTH =
            SPEC.with("parameters.a", TRUTH[0]).with("parameters.b", TRUTH[1]).with("parameters.g", TRUTH[2]);

    @Test
    void aHazardIsRecoveredFromItsRealRows() {
        Result result = GII.estimate(DATA, Fixtures.scores(SPEC));
        assertRecovers(result, TRUTH);
        assertAgree(GII.estimate(DATA, sml(SPEC)), result, 1.5);
        assertThat(result.units()).isEqualTo(1500);
        assertThat(result.observations()).isEqualTo(DATA.rows());
        assertThat(GII.check(DATA, SPEC)).allMatch(Check::passed);
    }

    @Test
    void theLikelihoodIsThatOfTheRowsWhateverTheCovariates() {
        Spec rows = sml(Fixtures.panelProbit("y ~ x + z", "random-effect"));
        assertThat(estimates(GII.estimate(DATA, rows.with("model.stop-when", 1))))
                .containsExactly(estimates(GII.estimate(DATA, rows)), within(1e-6));
    }

    @Test
    void aCovariateThatIsUnknownAfterTheExitNeedsTheLikelihood() {
        Spec spec = Fixtures.panelProbit("y ~ x + z").with("model.stop-when", 1);
        assertAgree(GII.estimate(DATA, sml(spec)), GII.estimate(DATA, spec), 0.01);
        assertThatThrownBy(() -> GII.estimate(DATA, Fixtures.scores(spec)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("z is unknown after a unit's exit");
        assertThatThrownBy(() -> GII.estimate(DATA, SPEC.with("auxiliary.moments", List.of("y", "y * x", "y * z"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("z is unknown after a unit's exit");
    }

    @Test
    void theChecksOfALikelihoodNeedNoCovariatesAfterTheExit() {
        assertThat(GII.check(DATA, sml(Fixtures.panelProbit("y ~ x + z").with("model.stop-when", 1))))
                .allMatch(Check::passed);
    }

    @Test
    void aDynamicChoiceStopsAfterItsGivenFirstPeriod() {
        Table data = Fixtures.table("id t x s", 2000, 1, (unit, random) -> {
            double x = random.nextGaussian();
            List<double[]> rows = new ArrayList<>();
            int level = random.nextInt(3);
            rows.add(new double[] {unit, 0, x, level});
            for (int t = 1; t < 5 && level < 2 && random.nextDouble() > 0.1; t++) {
                double latent = 0.5 * x + 0.6 * level + random.nextGaussian();
                level = latent > 1.5 ? 2 : latent > 0 ? 1 : 0;
                rows.add(new double[] {unit, t, x, level});
            }
            return rows;
        });
        Spec spec = Fixtures.panelProbit("s ~ x + lag(s)")
                .with("model.type", "ordered-probit")
                .with("model.stop-when", 2);
        assertRecovers(GII.estimate(data, Fixtures.scores(spec)), 0.5, 0.6, 0, 1.5);
        assertRecovers(GII.estimate(data, sml(spec)), 0.5, 0.6, 0, 1.5);
    }

    @Test
    void functionsOfTimeAreKnownAfterTheExit() {
        Table data =
                Fixtures.with(DATA, "boom", row -> Math.sin(DATA.column("t").value(row)));
        data = Fixtures.with(data, "age2", row -> Math.pow(DATA.column("age").value(row) - 50, 2));
        Spec spec = Fixtures.panelProbit("y ~ x + I(age - 50) + age2 + boom + first(z)")
                .with("model.stop-when", "yes");
        assertRecovers(GII.estimate(data, Fixtures.scores(spec)), -1.2, 0.5, 0.05, 0, 0, 0);
    }

    @Test
    void aFirstPeriodThatOnlySuppliesLagsIsConditionedOn() {
        Spec spec = Fixtures.panelProbit("y ~ x + I(lag(age) - 49)").with("model.stop-when", 1);
        Result result = GII.estimate(DATA, Fixtures.scores(spec));
        assertRecovers(result, TRUTH);
        assertThat(result.observations()).isEqualTo(DATA.rows() - 1500);
    }

    @Test
    void aRowAfterTheExitIsNamed() {
        List<double[]> rows = Fixtures.rows(DATA);
        double[] late = rows.stream()
                .filter(row -> row[5] == 1 && row[1] < 2005)
                .findFirst()
                .orElseThrow()
                .clone();
        late[1]++;
        rows.add(late);
        assertThatThrownBy(() -> GII.estimate(Fixtures.table("id t x age z y", rows), sml(SPEC)))
                .hasMessageContaining("row " + rows.size() + ": this row comes after");
    }

    @Test
    void theOrderOfTheRowsDoesNotMatter() {
        Table data = Spells.draw(600, Censoring.DROP_OUT);
        List<double[]> rows = Fixtures.rows(data);
        Collections.shuffle(rows, new Random(1));
        assertThat(estimates(GII.estimate(Fixtures.table("id t x age z y", rows), Fixtures.scores(SPEC))))
                .containsExactly(estimates(GII.estimate(data, Fixtures.scores(SPEC))));
    }

    @Test
    void attritionThatNoColumnRecordsIsFitted() {
        Table data = Fixtures.table("id t w", 1000, 1, (unit, random) -> {
            double u = random.nextGaussian();
            List<double[]> rows = new ArrayList<>();
            for (int t = unit % 3; t < 5 && (rows.isEmpty() || -1 + 0.5 * u + random.nextGaussian() < 0); t++) {
                rows.add(new double[] {unit, t, 1 + 0.8 * u + 0.6 * random.nextGaussian()});
            }
            return rows;
        });
        String text = """
                parameter m, su = 0.5 in (0, inf), sw = 1 in (0, inf), a, g
                shock u ~ normal per individual
                shock e, v ~ normal
                w = m + su * u + sw * e
                stop = a + g * u + v > 0
                observe w
                stop when stop
                """;
        Spec spec = equations(text);
        assertRecovers(GII.estimate(data, Fixtures.scores(spec)), 1, 0.8, 0.6, -1, 0.5);
        assertRecovers(GII.estimate(data, sml(spec)), 1, 0.8, 0.6, -1, 0.5);
        assertRecovers(GII.estimate(data, spec), 1, 0.8, 0.6, -1, 0.5);
    }

    @Test
    void anOutcomeThatOnlyStayersHaveShowsTheExitOfTheLastPeriodToo() {
        Table data = Fixtures.table("id t w", 800, 1, (unit, random) -> {
            double u = random.nextGaussian();
            List<double[]> rows = new ArrayList<>();
            for (boolean stays = true; stays && rows.size() < 3; ) {
                stays = -0.5 + 0.5 * u + random.nextGaussian() < 0;
                rows.add(new double[] {unit, rows.size(), stays ? 1 + 0.8 * u + 0.6 * random.nextGaussian() : Double.NaN
                });
            }
            return rows;
        });
        Spec spec = equations("""
                parameter m, su = 0.5 in (0, inf), sw = 1 in (0, inf), a, g
                shock u ~ normal per individual
                shock e, v ~ normal
                w = m + su * u + sw * e
                stop = a + g * u + v > 0
                observe w when not stop
                stop when stop
                """);
        assertRecovers(GII.estimate(data, sml(spec)), 1, 0.8, 0.6, -0.5, 0.5);
    }

    @Test
    void competingRisksInLongDataAreSimulatedAndFitted() {
        Spec spec = Spells.panel(Spec.empty())
                .with("data.alternative", "option")
                .with("model.type", "multinomial-probit")
                .with("model.formula", "state ~ 1 | x")
                .with("model.alternatives", List.of("work", "retired", "disabled"))
                .with("model.stop-when", List.of("retired", "disabled"))
                .with("simulate.units", 1500)
                .with("simulate.periods", 4)
                .with("simulate.covariates", Map.of("x", "individual-normal"))
                .with("parameters.L21", Map.of("fixed", 0.5))
                .with("parameters.L22", Map.of("fixed", 1.0));
        Table data = GII.simulate(
                        null,
                        spec.with("parameters.retired:(Intercept)", -1.0)
                                .with("parameters.disabled:(Intercept)", -1.5)
                                .with("parameters.retired:x", 0.5))
                .table();
        assertThat(data.rows()).isBetween(3 * 2000, 3 * 5000);
        assertRecovers(GII.estimate(data, Fixtures.scores(spec)), -1, -1.5, 0.5, 0);
    }

    @Test
    void simulationOnTheDataEndsEachUnitAtItsOwnExit() {
        Table drawn = GII.simulate(DATA, AT_TRUTH).table();
        assertThat(drawn.columns()).extracting(Column::name).containsExactly("id", "t", "x", "age", "z", "y");
        assertThat((double) drawn.rows()).isCloseTo(DATA.rows(), within(0.05 * DATA.rows()));
        assertRecovers(GII.estimate(drawn, sml(SPEC)), TRUTH);
    }

    @Test
    void predictionsAreTheHazardsOfThoseWhoAreStillThere() {
        Spec frailty = sml(Fixtures.panelProbit("y ~ x", "random-effect")
                .with("model.stop-when", 1)
                .with("parameters.sigma_u", Map.of("fixed", 1.0)));
        Table few = Spells.draw(2000, Censoring.COMMON);
        FittedModel fitted = GII.fitted(few, GII.estimate(few, frailty));
        Table predicted = fitted.on(Fixtures.table("id t x", List.of(new double[] {1, 1, 0}, new double[] {1, 2, 0})))
                .predict();
        assertThat(predicted.column("Pr(y=1)").value(1))
                .isLessThan(0.8 * predicted.column("Pr(y=1)").value(0));
        assertThat(predicted.column("Pr(y=1)").value(1)
                        + predicted.column("Pr(y=0)").value(1))
                .isCloseTo(1, within(1e-9));
        assertThat(fitted.marginalEffects()).hasSize(1);
    }

    @Test
    void effectsThatWouldRunPastAnExitAreRefused() {
        Spec spec = sml(equations(HAZARD.replace("+ e", "+ lag(y) + e") + "stop when y"));
        FittedModel fitted = GII.fitted(DATA, GII.estimate(DATA, spec));
        assertThatThrownBy(fitted::marginalEffects).hasMessageContaining("histories that have ended");
    }

    @Test
    void mistakesAreExplained() {
        assertThatThrownBy(() -> GII.estimate(DATA, equations(HAZARD + "stop y")))
                .hasMessageContaining("stop when y");
        assertThatThrownBy(() -> GII.estimate(DATA, Fixtures.equations(HAZARD + "stop when y")))
                .hasMessageContaining("needs a panel");
        assertThatThrownBy(
                        () -> GII.estimate(DATA, Fixtures.panelProbit("y ~ x").with("model.stop-when", 2)))
                .hasMessageContaining("unknown level");
        assertThatThrownBy(() -> GII.estimate(
                        DATA, sml(Fixtures.panelProbit("y ~ mean(age)").with("model.stop-when", 1))))
                .hasMessageContaining("depends on when the unit leaves");
    }
}
