package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Routine;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.plugin.PluginException;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.core.fit.Prepared;
import org.junit.jupiter.api.Test;

class BlackBoxTest {
    private static final Table TABLE =
            Fixtures.with(Fixtures.panel(600, 4, 0.5, 0, 0), "shifted", row -> 40 + 10 * (row % 7));
    private static final Panel DATA = Panel.of(TABLE, "id", "t");

    private static Model probit(DoubleUnaryOperator recorded) {
        return BlackBoxModel.builder()
                .parameter("(Intercept)", 0, Bounds.NONE)
                .parameter("x", 0, Bounds.NONE)
                .parameter("shifted", 0, Bounds.NONE)
                .parameter("lag(y)", 0, Bounds.NONE)
                .covariate("x")
                .covariate("shifted")
                .shock("e", Distribution.NORMAL)
                .binary("y")
                .build(p -> {
                    double[] b = p.values().stream().mapToDouble(value -> value).toArray();
                    return unit -> {
                        double y = 0;
                        for (int t = 0; t < unit.periods(); t++) {
                            y = b[0]
                                                    + b[1] * unit.get("x", t)
                                                    + b[2] * unit.get("shifted", t)
                                                    + b[3] * y
                                                    + unit.get("e", t)
                                            > 0
                                    ? 1
                                    : 0;
                            unit.observe("y", t, recorded.applyAsDouble(y));
                        }
                    };
                });
    }

    @Test
    void givesTheEstimatesAndErrorsOfMaximumLikelihood() {
        Result likelihood = GII.estimate(
                TABLE,
                Fixtures.panelProbit("y ~ x + shifted + lag(y)")
                        .with("model.initial", "zero")
                        .with("estimator.method", "sml")
                        .with("estimator.standard-errors", "robust"));
        Result box = GII.estimate(DATA, probit(y -> y));
        assertAgree(likelihood, box, 0.4);
        for (Estimate estimate : box.parameters()) {
            assertThat(estimate.standardError())
                    .isCloseTo(likelihood.parameter(estimate.name()).standardError(), withinPercentage(5));
        }
    }

    @Test
    void anIndividualShockIsARandomEffect() {
        Table table = Fixtures.panel(600, 4, 0, 0.7, 0);
        Model box = BlackBoxModel.builder()
                .parameter("(Intercept)", 0, Bounds.NONE)
                .parameter("x", 0, Bounds.NONE)
                .parameter("sigma_u", 1, Bounds.POSITIVE)
                .covariate("x")
                .individualShock("u", Distribution.NORMAL)
                .shock("e", Distribution.NORMAL)
                .binary("y")
                .build(p -> {
                    double[] b = p.values().stream().mapToDouble(value -> value).toArray();
                    return unit -> {
                        for (int t = 0; t < unit.periods(); t++) {
                            double utility =
                                    b[0] + b[1] * unit.get("x", t) + b[2] * unit.get("u", t) + unit.get("e", t);
                            unit.observe("y", t, utility > 0 ? 1 : 0);
                        }
                    };
                });
        assertAgree(
                GII.estimate(
                        table, Fixtures.panelProbit("y ~ x", "random-effect").with("estimator.method", "sml")),
                GII.estimate(Panel.of(table, "id", "t"), box),
                0.4);
    }

    @Test
    void aFaultNamesTheParameterValues() {
        assertThatThrownBy(() -> GII.estimate(DATA, probit(y -> Double.NaN)))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("the model failed at {(Intercept)=0.0, x=0.0", "gave NaN for y");
        assertThatThrownBy(() -> GII.estimate(DATA, probit(y -> {
                    throw new IllegalStateException("no equilibrium");
                })))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("lag(y)=0.0", "no equilibrium");
    }

    /** The lowest level at which a plugin runs is a routine, which gets copies of the data. */
    @Test
    void writingToItsInputLeavesTheDataAsTheyWere() {
        record Vandal(int parameters, int outputs) implements Routine {
            @Override
            public Prepared prepare(double[] values) {
                return (inputs, results, n) -> Arrays.fill(inputs[0], 0, n, 7);
            }
        }
        double[] before = TABLE.column("x").distinct();
        Model model = builder -> builder.periods()
                .forEach(t -> t.observe(
                        "y",
                        Expr.of(new Node.Call(new Vandal(1, 1), 0), builder.parameter("b", 1), t.column("x"))
                                .asChoice()));
        assertThatThrownBy(() -> GII.estimate(DATA, model))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("[1.0]", "wrote to its input");
        assertThat(TABLE.column("x").distinct()).isEqualTo(before);
    }
}
