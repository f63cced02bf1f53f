package org.gii.core.indirect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.gii.api.data.Table;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;

/** The staged estimators keep their numbers for a seed from one release to the next. These are those of gii 0.1.0. */
class StagedNumbersTest {
    private static final Table DATA = Fixtures.panel(300, 4, 0.5, 0, 0.4);
    private static final Spec SPEC = Fixtures.panelProbit("y ~ x + lag(y)", "ar1")
            .with("model.initial", "zero")
            .with("estimator.seed", 7);
    private static final Spec ONE_STAGE = SPEC.with("estimator.bandwidth", 0.05).with("estimator.simulations", 10);

    /** One part in a billion, which leaves room for sums in another order and for nothing else. */
    private static final double PERCENT = 1e-7;

    @Test
    void theRecipeInStages() {
        assertKept(
                SPEC.with("estimator.criterion", "lr")
                        .with("estimator.fits", "averaged")
                        .with("estimator.dynamics", "nested")
                        .with(
                                "estimator.stages",
                                List.of(
                                        Map.of("bandwidth", 0.03, "simulations", 10),
                                        Map.of("bandwidth", 0.003, "simulations", 100, "steps", 1))),
                new double[] {-0.0844012281812, 1.03499456995, 0.535220483052, 0.377094718204},
                new double[] {0.0739958186990, 0.0682344437794, 0.123640940997, 0.0967615026300});
    }

    @Test
    void wald() {
        assertKept(
                ONE_STAGE.with("estimator.criterion", "wald"),
                new double[] {-0.0374710519408, 1.03170404763, 0.391749718708, 0.439764158202},
                new double[] {0.0693419057177, 0.0763114693404, 0.114300410428, 0.0839865304922});
    }

    @Test
    void lm() {
        assertKept(
                ONE_STAGE.with("estimator.criterion", "lm"),
                new double[] {-0.0627185211615, 1.03817880857, 0.375458107958, 0.454947136184},
                new double[] {0.0711647615514, 0.0791258148245, 0.117316962246, 0.0892768146554});
    }

    @Test
    void theJackknife() {
        assertKept(
                ONE_STAGE.with("estimator.jackknife", 1),
                new double[] {-0.100497143090, 1.01993176467, 0.538788850478, 0.360545151670},
                new double[] {0.0752966869257, 0.0799890570612, 0.132018992354, 0.0963823950977});
    }

    @Test
    void waldOnScores() {
        assertKept(
                ONE_STAGE.with("estimator.criterion", "wald").with("auxiliary.type", "scores"),
                new double[] {-0.0866180172319, 1.06061965300, 0.548005902854, 0.375094683663},
                new double[] {0.0743425520218, 0.0650598253876, 0.125305743737, 0.0958555500009});
    }

    private static void assertKept(Spec spec, double[] estimates, double[] standardErrors) {
        Result result = Fixtures.GII.estimate(DATA, spec);
        assertThat(result.parameters()).hasSize(estimates.length);
        for (int j = 0; j < estimates.length; j++) {
            Estimate found = result.parameters().get(j);
            assertThat(found.estimate()).as(found.name()).isCloseTo(estimates[j], withinPercentage(PERCENT));
            assertThat(found.standardError())
                    .as("the error of " + found.name())
                    .isCloseTo(standardErrors[j], withinPercentage(PERCENT));
        }
    }
}
