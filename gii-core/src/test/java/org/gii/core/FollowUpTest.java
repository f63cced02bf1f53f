package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.core.Spells.TRUTH;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.model.Period;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.core.Spells.Censoring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** At the true parameters, the simulated sample must look like the real one however the rows come to end. */
class FollowUpTest {
    private static final int UNITS = 20_000;

    private static final Model HAZARD_MODEL = model -> {
        for (Period t : model.periods()) {
            Choice y = t.positive(model.parameter("a", 0)
                    .plus(model.parameter("b", 0).times(t.column("x")))
                    .plus(model.parameter("g", 0).times(t.column("age").minus(50)))
                    .plus(t.normal("e")));
            t.observe("y", y);
            t.stopWhen(y);
        }
    };

    @ParameterizedTest
    @EnumSource(Censoring.class)
    void simulatedExitsAndRiskSetsMatchTheData(Censoring censoring) {
        Fixtures.inspect(Panel.of(Spells.draw(UNITS, censoring), "id", "t"), HAZARD_MODEL, FollowUpTest::assertMatches);
    }

    @Test
    void datesAreContinuedAsOtherUnitsShowThem() {
        Table data = Spells.draw(UNITS, Censoring.STAGGERED);
        Column dates = Column.ofText(
                "t",
                IntStream.range(0, data.rows())
                        .mapToObj(row -> LocalDate.of((int) data.column("t").value(row), 6, 30)
                                .toString())
                        .toList());
        Fixtures.inspect(Panel.of(data.with(dates), "id", "t"), HAZARD_MODEL, FollowUpTest::assertMatches);
    }

    @Test
    void anotherOutcomeIsMissingAfterTheExitAsOftenAsBefore() {
        Table data = Spells.draw(UNITS, Censoring.COMMON);
        Random random = new Random(2);
        Table gappy = Fixtures.with(
                data,
                "z",
                row -> random.nextDouble() < 0.3 ? Double.NaN : data.column("z").value(row));
        Model both = model -> {
            model.periods().forEach(t -> t.observe("z", t.normal("v")));
            HAZARD_MODEL.define(model);
        };
        Fixtures.inspect(Panel.of(gappy, "id", "t"), both, FollowUpTest::assertMatches);
    }

    @Test
    void aBlackBoxMayReturnAtTheExit() {
        Model box = BlackBoxModel.builder()
                .parameter("a", 0, Bounds.NONE)
                .parameter("b", 0, Bounds.NONE)
                .parameter("g", 0, Bounds.NONE)
                .covariate("x")
                .covariate("age")
                .shock("e", Distribution.NORMAL)
                .binary("y")
                .stopWhen("y")
                .build(p -> {
                    double[] b = p.values().stream().mapToDouble(value -> value).toArray();
                    return unit -> {
                        boolean left = false;
                        for (int t = 0; t < unit.periods() && !left; t++) {
                            left = b[0] + b[1] * unit.get("x", t) + b[2] * (unit.get("age", t) - 50) + unit.get("e", t)
                                    > 0;
                            unit.observe("y", t, left ? 1 : 0);
                        }
                    };
                });
        Fixtures.inspect(
                Panel.of(Spells.draw(UNITS, Censoring.STAGGERED), "id", "t"), box, FollowUpTest::assertMatches);
    }

    @Test
    void estimatorsSeeTheStopsEvenWhereSimulationIsImpossible() {
        Model withNoise = model -> {
            HAZARD_MODEL.define(model);
            model.periods().forEach(t -> t.stopWhen(t.column("z").minus(10).isPositive()));
        };
        Table data = Spells.draw(300, Censoring.COMMON);
        Fixtures.inspect(Panel.of(data, "id", "t"), withNoise, estimation -> {
            Sample sample = estimation.sample();
            assertThat(sample.simulationObstacle().orElseThrow()).startsWith("z is unknown");
            assertThat(sample.sum(List.of(Expr.sum(
                            sample.stops().stream().map(stop -> stop.present()).toList()))))
                    .containsExactly(data.rows());
        });
    }

    /** Compares each period's cases and values, alone and times x, within four of their standard errors. */
    private static void assertMatches(Estimation estimation) {
        Sample sample = estimation.sample();
        assertThat(sample.simulationObstacle()).isEmpty();
        Expr x = Expr.data(sample.panel().variable("x"), 0);
        List<Expr> statistics = new ArrayList<>();
        for (Outcome outcome : sample.outcomes()) {
            for (Outcome.Cell cell : outcome.cells()) {
                statistics.addAll(List.of(
                        cell.seen(),
                        cell.value(),
                        cell.seen().times(x),
                        cell.value().times(x)));
            }
        }
        double[] observed = sample.sum(statistics);
        double[] squares = sample.sum(
                statistics.stream().map(statistic -> statistic.times(statistic)).toList());
        double[] simulated = estimation.sample(TRUTH, Draws.of(20)).sum(statistics);
        for (int s = 0; s < observed.length; s++) {
            assertThat(simulated[s]).as("statistic %d", s).isCloseTo(observed[s], within(4 * Math.sqrt(squares[s])));
        }
    }
}
