package org.gii.core;

import static com.google.inject.name.Names.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.panelProbit;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.data.Table;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.result.Result;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.plugin.PluginKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a caller binds or installs, and what the engine then uses. */
class AssemblyTest {
    private static final Table DATA = Fixtures.crossSection(400);
    private static final Spec SPEC = Fixtures.probit("y ~ x");

    private final AtomicInteger searches = new AtomicInteger();

    private final Optimizer counting = new Optimizer() {
        @Override
        public String name() {
            return "counting";
        }

        @Override
        public String description() {
            return "a trust region that counts its searches";
        }

        @Override
        public Optimum minimize(Problem problem, Options options) {
            searches.incrementAndGet();
            return Fixtures.plugins()
                    .find(PluginKind.OPTIMIZER, "trust-region", "")
                    .minimize(problem);
        }
    };

    private static Stream<String> optimizersOf(Result result) {
        return result.provenance().versions().keySet().stream().filter(key -> key.startsWith("optimizer"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gii", "sml"})
    void aBoundOptimizerRunsEverySearch(String method) {
        Gii gii = Gii.builder()
                .override(binder -> binder.bind(Optimizer.class).toInstance(counting))
                .build();
        Result result = gii.estimate(DATA, SPEC.with("estimator.method", method));
        assertThat(searches).hasPositiveValue();
        assertThat(optimizersOf(result)).containsExactly("optimizer counting");
        assertThat(gii.estimate(DATA, result.provenance().spec()).parameters()).isEqualTo(result.parameters());
        assertThat(optimizersOf(gii.estimate(DATA, SPEC.with("optimizer.type", "dfp"))))
                .containsExactly("optimizer dfp");
    }

    @Test
    void theResultNamesTheSearchesThatKeptTheirOwn() {
        Gii gii = Gii.builder()
                .override(binder -> binder.bind(Optimizer.class).toInstance(counting))
                .build();
        Result result = gii.estimate(Fixtures.panel(300, 4, 0, 1, 0), Fixtures.scores(panelProbit("y ~ x")));
        assertThat(optimizersOf(result)).containsExactlyInAnyOrder("optimizer counting", "optimizer gauss-newton");
        assertThat(result.notes())
                .anyMatch(note -> note.matches("the optimizer counting ran every search but '.+gauss-newton.*"));
    }

    @Test
    void aNamedBindingReplacesTheBuiltInOfThatName() {
        Gii gii = Gii.builder()
                .override(binder -> binder.bind(Optimizer.class)
                        .annotatedWith(named("bfgs"))
                        .toInstance(counting))
                .build();
        assertAgree(gii.estimate(DATA, SPEC), GII.estimate(DATA, SPEC), 1e-3);
        assertThat(searches).hasPositiveValue();
    }

    @Test
    void anUnusedTypeWithTheSameKeyChangesNoSpec() {
        AuxiliaryType rival = new AuxiliaryType() {
            @Override
            public String name() {
                return "rival";
            }

            @Override
            public String description() {
                return "has the key of a built-in";
            }

            @Override
            public List<Option<?>> options() {
                return List.of(Option.text("moments", "anything").list());
            }

            @Override
            public AuxiliaryModel create(Options options, Sample sample) {
                throw new AssertionError("it was not asked for");
            }
        };
        Spec spec = SPEC.with("auxiliary.moments", List.of("y", "y * x"));
        assertThat(Gii.builder().plugin(rival).build().estimate(DATA, spec).parameters())
                .isEqualTo(GII.estimate(DATA, spec).parameters());
    }

    @Test
    void anEstimatorThatNeverSearchesRunsOnceUnderACheckpoint(@TempDir Path directory) {
        AtomicInteger runs = new AtomicInteger();
        Estimator direct = new Estimator() {
            @Override
            public String name() {
                return "direct";
            }

            @Override
            public String description() {
                return "returns the start";
            }

            @Override
            public Fit estimate(Estimation estimation) {
                runs.incrementAndGet();
                return Fit.of(estimation.start(), Matrices.identity(2), "given");
            }
        };
        Gii.builder()
                .plugin(direct)
                .build()
                .withCheckpoint(directory)
                .estimate(DATA, SPEC.with("estimator.method", "direct"));
        assertThat(runs).hasValue(1);
    }
}
