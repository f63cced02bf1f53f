package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gii.core.Fixtures.GII;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Distribution;
import org.gii.api.model.BatchSimulator;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.plugin.PluginException;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchSimulatorTest {
    private static BlackBoxModel.Builder probit() {
        return BlackBoxModel.builder()
                .parameter("b", 0, Bounds.NONE)
                .parameter("s", 1, Bounds.POSITIVE)
                .covariate("x")
                .individualShock("u", Distribution.NORMAL)
                .shock("e", Distribution.NORMAL)
                .binary("y");
    }

    private static double choice(Map<String, Double> p, double x, double u, double e) {
        return p.get("b") * x + p.get("s") * u + e > 0 ? 1 : 0;
    }

    /** The two sizes put several simulations, and several shards, in a batch. */
    @ParameterizedTest
    @ValueSource(ints = {300, 9000})
    void batchesChangeNoNumberAndAreAllReleased(int units) {
        Panel data = Panel.of(Fixtures.panel(units, 3, 0, 0.7, 0), "id", "t");
        AtomicInteger open = new AtomicInteger();
        AtomicLong inLargeBatches = new AtomicLong();
        AtomicLong individuals = new AtomicLong();
        Model batched = probit().buildBatched(in -> {
            open.incrementAndGet();
            double[][] x = in.get("x");
            double[][] u = in.get("u");
            double[][] e = in.get("e");
            return new BatchSimulator.Individuals() {
                @Override
                public Map<String, double[][]> simulate(Map<String, Double> p) {
                    inLargeBatches.addAndGet(x[0].length > 5000 ? x[0].length : 0);
                    individuals.addAndGet(x[0].length);
                    double[][] y = new double[x.length][x[0].length];
                    for (int period = 0; period < y.length; period++) {
                        int t = period;
                        Arrays.setAll(y[t], i -> choice(p, x[t][i], u[t][i], e[t][i]));
                    }
                    return Map.of("y", y);
                }

                @Override
                public void close() {
                    open.decrementAndGet();
                }
            };
        });
        Model single = probit().build(p -> unit -> {
            for (int t = 0; t < unit.periods(); t++) {
                unit.observe("y", t, choice(p, unit.get("x", t), unit.get("u", t), unit.get("e", t)));
            }
        });
        Spec spec = Spec.empty().with("estimator.simulations", 20);
        Result result = GII.estimate(data, batched, spec);
        assertThat(result.parameters())
                .isEqualTo(GII.estimate(data, single, spec).parameters());
        assertThat(open).hasValue(0);
        assertThat(inLargeBatches.get()).isGreaterThan(individuals.get() / 2);
    }

    @Test
    void aWrongShapeNamesTheParameterValues() {
        Panel data = Panel.of(Fixtures.panel(100, 3, 0, 0.7, 0), "id", "t");
        assertThatThrownBy(() -> GII.estimate(data, probit().buildBatched(in -> p -> Map.of("y", new double[3][1]))))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("{b=0.0, s=1.0}", "did not give y for 3 periods");
    }
}
