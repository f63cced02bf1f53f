package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Spells.sml;

import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Distribution;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiscreteSelectionTest {
    private static final String SELECTION = """
            parameter a, g, b, rho in (-1, 1)
            shock e, v ~ normal
            d = a + g * z + e > 0
            latent = b * x + rho * e + sqrt(1 - rho^2) * v
            """;
    private static final String HURDLES = SELECTION + """
            parameter m, s = 1 in (0, inf)
            shock n ~ normal
            y = latent > 0
            w = m + s * n
            observe d
            observe y when d
            """;

    private static final Table DATA = Fixtures.table("x z d y level amount w", 3000, 1, (unit, random) -> {
        double x = random.nextGaussian();
        double z = random.nextGaussian();
        double e = random.nextGaussian();
        boolean d = 0.3 + z + e > 0;
        double latent = 0.7 * x + 0.5 * e + Math.sqrt(0.75) * random.nextGaussian();
        double unseen = d ? 0 : Double.NaN;
        double w = 1 + 0.8 * random.nextGaussian();
        return List.of(new double[] {
            x,
            z,
            d ? 1 : 0,
            unseen + (latent > 0 ? 1 : 0),
            unseen + (latent > 1 ? 3 : latent > 0 ? 2 : 1),
            unseen + Math.max(0, latent),
            d && latent > 0 ? w : Double.NaN
        });
    });

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y = latent > 0\nobserve d\nobserve y when d",
                "y = latent > 0\nobserve y when d",
                "level = ordered(latent, 0, 1)\nobserve d\nobserve level when d",
                "y = highest(0, latent)\nobserve d\nobserve y levels 0, 1 when d",
                "amount = censored(latent, 0)\nobserve d\nobserve amount when d"
            })
    void bothMethodsRecoverTheSelection(String outcome) {
        Spec spec = Fixtures.equations(SELECTION + outcome);
        assertRecovers(GII.estimate(DATA, Fixtures.scores(spec)), 0.3, 1, 0.7, 0.5);
        assertRecovers(GII.estimate(DATA, sml(spec)), 0.3, 1, 0.7, 0.5);
        assertRecovers(GII.estimate(DATA, spec), 0.3, 1, 0.7, 0.5);
    }

    @Test
    void aSecondHurdleNeedsBothConditions() {
        Spec spec = Fixtures.equations(HURDLES + "observe w when d and y");
        assertRecovers(GII.estimate(DATA, Fixtures.scores(spec)), 0.3, 1, 0.7, 0.5, 1, 0.8);
        assertRecovers(GII.estimate(DATA, sml(spec)), 0.3, 1, 0.7, 0.5, 1, 0.8);
        assertRecovers(GII.estimate(DATA, spec), 0.3, 1, 0.7, 0.5, 1, 0.8);
        assertThatThrownBy(() -> GII.estimate(DATA, Fixtures.equations(HURDLES + "observe w when y")))
                .hasMessageContaining("'d and y'");
    }

    @Test
    void simulationLeavesUnseenChoicesMissing() {
        Table drawn = GII.simulate(
                        null,
                        Fixtures.equations(HURDLES + "observe w when d and y").with("simulate.units", 200))
                .table();
        for (int row = 0; row < drawn.rows(); row++) {
            assertThat(Double.isNaN(drawn.column("y").value(row)))
                    .isEqualTo(drawn.column("d").value(row) == 0);
            assertThat(Double.isNaN(drawn.column("w").value(row)))
                    .isEqualTo(drawn.column("y").value(row) != 1);
        }
    }

    @Test
    void aBlackBoxLeavesOutWhatIsNotSeen() {
        Model box = BlackBoxModel.builder()
                .parameter("a", 0, Bounds.NONE)
                .parameter("b", 0, Bounds.NONE)
                .covariate("x")
                .covariate("z")
                .shock("e", Distribution.NORMAL)
                .shock("v", Distribution.NORMAL)
                .selected("y", List.of("0", "1"))
                .build(p -> {
                    double[] b = p.values().stream().mapToDouble(value -> value).toArray();
                    return unit -> {
                        if (b[0] + unit.get("z", 0) + unit.get("e", 0) > 0) {
                            double error = 0.5 * unit.get("e", 0) + Math.sqrt(0.75) * unit.get("v", 0);
                            unit.observe("y", 0, b[1] * unit.get("x", 0) + error > 0 ? 1 : 0);
                        }
                    };
                });
        assertRecovers(GII.estimate(Panel.of(DATA), box), 0.3, 0.7);
    }
}
