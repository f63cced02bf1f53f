package org.gii.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.gii.examples.OwnData.UNION;
import static org.gii.examples.OwnData.changed;
import static org.gii.examples.OwnData.estimates;
import static org.gii.examples.OwnData.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.expr.Operator;
import org.gii.api.result.Effect;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters, frequencies, groups and terms. Reference values are those of {@code glm} in R 4.2.2 on the union data. */
class EverydayOptionsTest {
    private static final Table DATA = OwnData.read(UNION, Spec.empty());
    private static final String EFFECT = "data.id=nr; model.errors='random-effect'; model.formula=union ~ married";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            model.formula=union ~ poly(exper, 3)                                       | -0.697313 0.431633 -6.190898 -2.993737
            model.formula=union ~ poly(exper, 2, raw = TRUE) + offset(0.1 * school)    | -2.208894 0.085452 -0.004470
            model.formula=exper ~ married + offset(log(school)); model.type=poisson    | -0.705307 0.242457
            model.formula=union ~ married; data.subset=year >= 1984 & ethn != 'black'  | -0.921511 0.238657
            """)
    void agreesWithGlm(String assignments, String expected) {
        assertThat(estimates(fit(DATA, assignments)))
                .containsExactly(
                        Arrays.stream(expected.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-3));
    }

    @Test
    void frequenciesCountAsSoManyUnits() {
        Result result = fit(DATA, "model.type=logit; model.formula=union ~ married; data.frequency=school");
        assertThat(result.parameter("married").estimate()).isCloseTo(0.195382, within(1e-5));
        assertThat(result.parameter("married").standardError()).isCloseTo(0.020638, within(1e-5));
        assertThatThrownBy(() -> fit(DATA, "model.formula=union ~ 1; data.frequency=wage"))
                .hasMessageContainingAll("line 2", "whole number");
    }

    @Test
    void aTableOfCountsIsFittedAndSimulatedAsItsUnits() {
        Table cells = Table.of(
                Column.of("x", 0, 0, 1, 1, 2), Column.of("y", 0, 1, 0, 1, 1), Column.of("n", 300, 100, 200, 200, 0));
        String model = "model.type=logit; model.formula=y ~ factor(x); data.frequency=n; estimator.method=gii";
        Result result = fit(cells, model);
        assertThat(result.units()).isEqualTo(800);
        assertThat(result.parameter("factor(x)1").estimate()).isCloseTo(Math.log(3), within(1e-4));
        assertThat(result.parameter("factor(x)1").standardError())
                .isCloseTo(Math.sqrt(1 / 300.0 + 1 / 100.0 + 2 / 200.0), within(1e-3));
        Column drawn = Specs.GII.simulate(cells, OwnData.spec(model)).table().column("y");
        assertThat(IntStream.range(0, 800).mapToDouble(drawn::value).sum()).isBetween(350.0, 450.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            missing(x) | x > 1          ; 4
            x > 1 | g == 'A'            ; 4
            !(x > 1)                    ; 2
            inlist(g, 'b', 'c') & x < 3 ; 2
            day >= '2024-02-01'         ; 4
            """)
    void aFilterKeepsRowsWhereItIsKnownToHold(String condition, int rows) {
        Table data = Table.of(
                Column.of("x", Double.NaN, 1, 2, 3, 4, 0),
                Column.ofText("g", List.of("a", "b", "c", "c", "d", "d")),
                Column.ofText(
                        "day",
                        List.of("2023-12-31", "2024-01-31", "2024-02-01", "2024-03-01", "2025-01-01", "2025-01-02")),
                Column.of("y", 1, 2, 3, 4, 5, 6));
        Spec spec = OwnData.spec("model.type=poisson; model.formula=y ~ 1").with("data.subset", condition);
        assertThat(Specs.GII.estimate(data, spec).observations()).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            data.subset=ethn == 'blak'               | did you mean 'black'
            data.subset=ethn == black                | text goes in quotes
            data.subset=year = 1984                  | write ==
            data.subset=year > 2000                  | no row
            data.subset=lag(union) == 1              | its own cells
            model.formula=union ~ i.year             | write factor(year)
            model.formula=union ~ L2.married         | write lag(married, 2)
            model.formula=union ~ married#exper      | write a:b
            model.formula=union = married            | outcome ~ terms
            model.formula=union ~ hourly wage        | backticks
            model.formula=union ~ hourly             | write `hourly wage`
            model.formula=union ~ blank              | 'blank' is empty
            model.formula=union ~ loss               | line 2: 'loss' has 4360 different values, such as '(0.0)'
            model.formula=union ~ poly(married, 2)   | number of different values
            model.formula=union ~ exper:offset(wage) | interaction
            estimator.seed='12'                      | without quotes
            """)
    void aMessageLeadsTheRightWay(String assignment, String message) {
        Table data = DATA.with(Column.of("hourly wage", new double[DATA.rows()]))
                .with(Column.of("blank").withValues(DATA.rows(), row -> Double.NaN))
                .with(Column.ofText(
                        "loss",
                        IntStream.range(0, DATA.rows())
                                .mapToObj(row -> "(0." + row + ")")
                                .toList()));
        assertThatThrownBy(() -> fit(data, "model.formula=union ~ 1; " + assignment))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void groupsNeedNoTimesUnlessTheModelLooksBack() {
        String byQuadrature = EFFECT + "; estimator.method=gii";
        Result grouped = fit(DATA, byQuadrature);
        assertThat(estimates(grouped))
                .containsExactly(estimates(fit(DATA, byQuadrature + "; data.time=year")), within(1e-3));
        assertThat(Specs.GII
                        .fitted(DATA, grouped)
                        .on(DATA.where(row -> row < 12))
                        .predict()
                        .rows())
                .isEqualTo(12);
        assertThatThrownBy(() -> fit(DATA, EFFECT + "; model.errors='ar1'"))
                .hasMessageContainingAll("line 2 and line 3", "data.time", "looks back");
        assertThatThrownBy(() -> fit(DATA, EFFECT + "; model.errors=[]"))
                .hasMessageContainingAll("line 2 and line 3", "data.cluster");
    }

    @Test
    void aChoiceAmongTwoAlternativesIsABinaryLogitLongOrWide() {
        Table travel = Specs.data("travel");
        Column cost = travel.column("gcost");
        int[] car =
                IntStream.range(0, travel.rows() / 4).map(trip -> 4 * trip + 3).toArray();
        int[] chosen = IntStream.range(0, travel.rows())
                .filter(row -> travel.column("choice").value(row) == 1)
                .toArray();
        Table wide = Table.of(
                travel.column("mode").select(chosen),
                Column.of(
                        "gcost_car", Arrays.stream(car).mapToDouble(cost::value).toArray()),
                Column.of(
                        "bus_gcost",
                        Arrays.stream(car)
                                .mapToDouble(row -> cost.value(row - 1))
                                .toArray()));
        Result binary = fit(
                wide,
                "model.type=logit; model.formula=I(mode == 'car') ~ I(gcost_car - bus_gcost); data.subset=inlist(mode, 'bus', 'car')");
        String among = "model.type=multinomial-logit; model.among=['bus', 'car']; model.formula=";
        for (Result result : List.of(
                fit(wide, among + "mode ~ gcost"),
                fit(travel, among + "choice ~ gcost; data.id=individual; data.alternative=mode"))) {
            assertThat(result.parameter("gcost").estimate()).isCloseTo(estimates(binary)[1], within(1e-5));
            assertThat(result.omitted()).containsOnly(entry("chose another alternative", 210 - binary.observations()));
        }
    }

    @Test
    void effectsAtObservedLagsAreWooldridgesAveragePartialEffects() {
        Table data = DATA.with(changed(
                DATA.column("union"),
                row -> row % 50 == 3 ? Double.NaN : DATA.column("union").value(row)));
        Result result = fit(
                data,
                EFFECT
                        + "; data.time=year; estimator.method=gii; model.formula=union ~ lag(union) + married + first(union)");
        double[] b = estimates(result);
        Column y = data.column("union");
        double[] index = IntStream.range(0, data.rows())
                .filter(row -> row % 8 > 0 && !Double.isNaN(y.value(row - 1)))
                .mapToDouble(row -> b[0] + b[1] * y.value(row - 1) + b[3] * y.value(row - row % 8))
                .toArray();
        DoubleUnaryOperator probability = x -> Operator.NORMAL_CDF.apply(x / Math.sqrt(1 + b[4] * b[4]));
        double expected = Arrays.stream(index)
                .map(x -> probability.applyAsDouble(x + b[2]) - probability.applyAsDouble(x))
                .average()
                .orElseThrow();
        assertThat(Specs.GII.fitted(data, result).effectsAtObservedLags())
                .filteredOn(effect -> effect.estimate().name().equals("married"))
                .singleElement()
                .satisfies(effect -> assertThat(effect.estimate().estimate()).isCloseTo(expected, within(4e-4)));
    }

    @Test
    void aPeriodThatIsNeverExplainedHasNoEffect() {
        Result result = fit(
                DATA,
                "data.id=nr; data.time=year; data.subset=year < 1983; model.formula=union ~ lag(union) + factor(year)");
        assertThat(Specs.GII.fitted(DATA, result).marginalEffects())
                .extracting(Effect::change)
                .containsOnly("1 vs 0", "1982 vs 1981");
    }
}
