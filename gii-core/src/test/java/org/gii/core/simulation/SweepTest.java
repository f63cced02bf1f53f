package org.gii.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.model.Period;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static void withProbit(int units, Consumer<Estimation> code) {
        Fixtures.inspect(
                Panel.of(Fixtures.panel(units, 3, 0.5, 0, 0), "id", "t"),
                model -> {
                    Expr b = model.parameter("b", 1);
                    for (Period t : model.periods()) {
                        t.observe("y", t.positive(b.times(t.column("x")).plus(t.normal("e"))));
                    }
                },
                code);
    }

    @Test
    void manyPointsAtOnceGiveTheSumsOfOneAtATime() {
        withProbit(300, estimation -> {
            Statistics statistics = estimation.compile(List.copyOf(estimation
                    .defaultAuxiliary("scores", estimation.sample())
                    .candidates()
                    .values()));
            List<double[]> points = List.of(new double[] {0.2}, new double[] {1}, new double[] {-3});

            double[][] together = statistics.pooled(points, Draws.of(70));

            for (int at = 0; at < points.size(); at++) {
                double[] alone = statistics
                        .pooled(new Simulation(points.get(at), Draws.of(70)))
                        .values();
                assertThat(together[at]).hasSizeGreaterThan(30).containsExactly(alone, within(1e-8));
            }
        });
    }

    @Test
    void copiesOfASmallSampleShareItsDataAndHaveDrawsOfTheirOwn() {
        withProbit(20, estimation -> {
            List<Expr> chosen =
                    List.of(estimation.sample().outcomes().get(0).cells().get(0).value());
            Statistics copies = estimation.compile(chosen, 20 * 500);

            assertThat(copies.observed()[0]).isEqualTo(500 * estimation.sample().sum(chosen)[0]);
            // With a slope of 0 each is a fair coin: four standard deviations of 10,000 tosses.
            assertThat(copies.pooled(List.<double[]>of(new double[] {0}), Draws.fixed(0, 1))[0][0])
                    .isCloseTo(5000, within(200.0));
        });
    }
}
