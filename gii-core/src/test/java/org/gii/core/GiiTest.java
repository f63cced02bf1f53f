package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertRecovers;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.execution.Execution;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.gii.api.result.Study;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.execution.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GiiTest {
    private static final Table DATA = Fixtures.panel(700, 4, 0.5, 0.8, 0);
    private static final Spec SPEC = Fixtures.panelProbit("y ~ x + lag(y)", "random-effect")
            .with("model.initial", "zero")
            .with("estimator.simulations", 100);

    @ParameterizedTest
    @ValueSource(strings = {"gii", "sml"})
    void oneSeedGivesTheSameNumbersAtAnyThreadCount(String method) {
        Spec spec = Fixtures.scores(SPEC).with("estimator.method", method).with("estimator.draws", 31);
        Result one = Gii.builder().threads(1).build().estimate(DATA, spec);
        assertRecovers(one, -0.2, 1, 0.5, 0.8);
        assertThat(Gii.builder().threads(5).build().estimate(DATA, spec).parameters())
                .isEqualTo(one.parameters());
        assertThat(GII.estimate(DATA, spec.with("estimator.seed", 2)).parameters())
                .isNotEqualTo(one.parameters());
    }

    @Test
    void aLikelihoodGivesTheSameNumbersAtAnyThreadCount() {
        Spec spec = SPEC.with("model.random", List.of("x", "lag(y)"));
        assertThat(Gii.builder().threads(5).build().estimate(DATA, spec).parameters())
                .isEqualTo(Gii.builder().threads(1).build().estimate(DATA, spec).parameters());
    }

    @Test
    void aLikelihoodsWorkSurvivesTheWayToAnotherProcess() {
        Table few = Fixtures.panel(100, 6, 0.5, 0.8, 0);
        Spec spec = SPEC.with("model.random", List.of("x", "lag(y)"));
        Gii remote = Gii.builder().execution(new Serializing()).build();
        Result result = GII.estimate(few, spec);
        assertThat(remote.estimate(few, spec).parameters()).isEqualTo(result.parameters());
        assertThat(Fixtures.rows(remote.fitted(few, result).traits()).get(0))
                .isEqualTo(Fixtures.rows(GII.fitted(few, result).traits()).get(0));
    }

    @Test
    void aUsersPluginKeepsANameThatGiiHasTakenSince() {
        ModelType own = new ModelType() {
            @Override
            public String name() {
                return "logit";
            }

            @Override
            public String description() {
                return "written for 0.1.0";
            }

            @Override
            public Model create(Options options, Panel data) {
                throw new InputException("the user's own");
            }
        };
        Gii gii = Gii.builder().plugin(own).build();
        assertThatThrownBy(() -> gii.estimate(DATA, Spec.empty().with("model.type", "logit")))
                .hasMessage("the user's own");
    }

    @Test
    void theSpecInAResultRepeatsTheFit() {
        Result result = GII.estimate(DATA, SPEC);
        assertThat(result.provenance().spec().table("model").asMap()).containsEntry("ar1-start", "stationary");
        assertThat(GII.estimate(DATA, result.provenance().spec()).parameters()).isEqualTo(result.parameters());
    }

    @Test
    void aListenerHearsProgressAndCanCancel() {
        List<String> heard = Collections.synchronizedList(new ArrayList<>());
        Progress cancelling = new Progress() {
            @Override
            public void report(String activity, long done, long total) {
                heard.add(activity);
            }

            @Override
            public boolean isCancelled() {
                return heard.contains("round 1");
            }
        };
        assertThatThrownBy(() -> GII.withProgress(cancelling).estimate(DATA, Fixtures.scores(SPEC)))
                .isInstanceOf(CancellationException.class);
        assertThat(heard).contains("pilot").doesNotContain("round 2");
    }

    @Test
    void parametersCanBeFixedAndBounded() {
        Result result = GII.estimate(
                DATA, SPEC.with("parameters.sigma_u", Map.of("fixed", 0.8)).with("parameters.x", Map.of("upper", 0.7)));
        assertThat(result.fixed()).containsExactly(Map.entry("sigma_u", 0.8));
        assertThat(result.parameter("x").estimate()).isBetween(0.67, 0.7);
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("x is at or near the boundary 0.7"));
        assertThatThrownBy(() -> GII.estimate(DATA, SPEC.with("parameters.sigma", 1)))
                .hasMessageContaining("did you mean 'sigma_u'");
    }

    @Test
    void unknownNamesListTheChoices() {
        assertThatThrownBy(() -> GII.estimate(DATA, SPEC.with("model.type", "porbit")))
                .hasMessageContaining("did you mean 'probit'")
                .hasMessageContaining("tobit");
        assertThatThrownBy(() -> GII.estimate(DATA, SPEC.with("optimiser.type", "bfgs")))
                .hasMessageContaining("did you mean 'optimizer'");
        assertThatThrownBy(() -> GII.estimate(DATA, SPEC.with("data.wieght", "x")))
                .hasMessageContaining("did you mean 'weight'");
    }

    @Test
    void twoPluginsWithOneNameAreAnError() {
        ModelType impostor = new ModelType() {
            @Override
            public String name() {
                return "probit";
            }

            @Override
            public String description() {
                return "another";
            }

            @Override
            public Model create(Options options, Panel data) {
                return model -> {};
            }
        };
        assertThatThrownBy(() -> Gii.builder().plugin(impostor).build())
                .hasMessageContaining("two plugins call themselves the model 'probit'");
    }

    @Test
    void aCallerCanOverrideABinding() {
        AtomicInteger uses = new AtomicInteger();
        Execution counting = new Execution() {
            @Override
            public <P extends Serializable> Parts<P> distribute(List<P> parts) {
                uses.incrementAndGet();
                return Threads.CALLER.distribute(parts);
            }
        };
        Gii.builder()
                .override(binder -> binder.bind(Execution.class).toInstance(counting))
                .build()
                .estimate(DATA, SPEC);
        assertThat(uses).hasPositiveValue();
    }

    @Test
    void theOveridentificationTestDetectsAnOmittedRandomEffect() {
        Table data = Fixtures.panel(1000, 6, 0.5, 0.8, 0);
        assertThat(GII.estimate(data, SPEC)
                        .diagnostics()
                        .overidentification()
                        .orElseThrow()
                        .pValue())
                .isGreaterThan(0.001);
        Diagnostics wrong =
                GII.estimate(data, SPEC.with("model.errors", List.of())).diagnostics();
        assertThat(wrong.overidentification().orElseThrow().pValue()).isLessThan(1e-6);
        assertThat(wrong.statistics())
                .extracting(statistic -> -Math.abs(statistic.z()))
                .isSorted()
                .first()
                .matches(z -> z < -3);
    }

    @Test
    void aStudyCountsItsFailures() {
        Spec study = Fixtures.probit("y ~ x")
                .with("parameters.(Intercept)", -2.2)
                .with("parameters.x", 0)
                .with("simulate.units", 60)
                .with("study.replications", 20)
                .with("estimator.method", "sml");
        Study.Arm arm = GII.monteCarlo(null, study).arms().get(0);
        assertThat(arm.failures().keySet()).anyMatch(reason -> reason.contains("never varies"));
        assertThat(arm.failed() + arm.parameters().get(0).estimates().size()).isEqualTo(20);
    }
}
