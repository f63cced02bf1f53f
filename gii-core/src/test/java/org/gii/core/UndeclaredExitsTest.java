package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Spells.HAZARD;
import static org.gii.core.Spells.TRUTH;
import static org.gii.core.Spells.equations;
import static org.gii.core.Spells.sml;

import java.util.stream.IntStream;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Spells.Censoring;
import org.junit.jupiter.api.Test;

class UndeclaredExitsTest {
    private static final Table DATA = Spells.draw(500, Censoring.STAGGERED);

    @Test
    void aSimulatedFitIsNotTrusted() {
        Result result = GII.estimate(DATA, Fixtures.scores(equations(HAZARD)));
        assertThat(result.trusted()).isFalse();
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("'stop when y'") && warning.contains("stop-when = 1"));
        assertThat(GII.check(DATA, equations(HAZARD)))
                .anyMatch(check -> !check.passed() && check.name().equals("end of the rows"));
    }

    @Test
    void theLikelihoodIsRightAndOnlyWarns() {
        Result result = GII.estimate(DATA, sml(equations(HAZARD)));
        assertRecovers(result, TRUTH);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'stop when y'"));
    }

    @Test
    void aForgottenCompetingRiskIsFound() {
        Table data = Fixtures.with(DATA, "y", row -> DATA.column("y").value(row) * (1 + row % 2));
        Spec spec = sml(Fixtures.panelProbit("y ~ x")
                .with("model.type", "ordered-probit")
                .with("model.stop-when", 2));
        assertThat(GII.estimate(data, spec).warnings()).anyMatch(warning -> warning.contains("y == \"1\""));
    }

    @Test
    void aLevelOfTheFinalWaveIsNoExit() {
        Table data = Fixtures.table(
                "id t x y",
                500,
                1,
                (unit, random) -> IntStream.range(unit % 4, 5)
                        .mapToObj(t -> new double[] {unit, t, random.nextGaussian(), t == 4 ? random.nextInt(2) : 0})
                        .toList());
        assertThat(GII.estimate(data, sml(Fixtures.panelProbit("y ~ x"))).warnings())
                .isEmpty();
    }
}
