package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertRecovers;
import static org.gii.core.Fixtures.equations;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Fixtures.standardErrors;
import static org.gii.core.Fixtures.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** Logits from formulas and equations, and what is asked of them after a fit. */
class ChoiceModellingTest {
    private static final Table LONG = table("id mode cost time chosen", 600, 1, (unit, random) -> {
        List<double[]> rows = new ArrayList<>();
        double[] best = {};
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 1; j <= (unit % 5 == 0 ? 2 : 3); j++) {
            double[] row = {unit, j, 1 + 2 * random.nextDouble(), random.nextDouble(), 0};
            double utility = -row[2] - 2 * row[3] - Math.log(-Math.log(random.nextDouble()));
            best = utility > most ? row : best;
            most = Math.max(most, utility);
            rows.add(row);
        }
        best[4] = 1;
        return rows;
    });

    private static final Spec LOGIT = onLongData(
            Spec.empty().with("model.type", "multinomial-logit").with("model.formula", "chosen ~ cost + time - 1"));

    private static Spec onLongData(Spec spec) {
        return spec.with("data.id", "id").with("data.alternative", "mode");
    }

    @Test
    void equationsReadLongDataWithAChosenColumnAndMissingRows() {
        Result own = GII.estimate(LONG, onLongData(equations("""
                parameter c, t
                shock e1, e2, e3 ~ gumbel
                chosen = highest(c*cost.1 + t*time.1 + e1, c*cost.2 + t*time.2 + e2, c*cost.3 + t*time.3 + e3)
                observe chosen
                """)));
        assertRecovers(own, -1, -2);
        assertThat(own.observations()).isEqualTo(600);
        assertThat(estimates(own)).containsExactly(estimates(GII.estimate(LONG, LOGIT)), within(1e-6));
    }

    private static double ownElasticity(double cost) {
        double change = 0;
        double share = 0;
        for (List<double[]> rows : Fixtures.rows(LONG).stream()
                .collect(Collectors.groupingBy(row -> row[0]))
                .values()) {
            double[] odds =
                    rows.stream().mapToDouble(row -> Math.exp(cost * row[2])).toArray();
            double first = odds[0] / Arrays.stream(odds).sum();
            change += first * (1 - first) * cost * rows.get(0)[2];
            share += first;
        }
        return change / share;
    }

    @Test
    void anElasticityIsTheMeanOfTheLogitsOwnWeightedByTheProbabilities() {
        Result result = GII.estimate(LONG, LOGIT.with("model.formula", "chosen ~ cost - 1"));
        double cost = estimates(result)[0];
        double slope = (ownElasticity(cost + 1e-4) - ownElasticity(cost - 1e-4)) / 2e-4;
        Estimate elasticity = GII.fitted(LONG, result).elasticities().stream()
                .filter(effect -> effect.outcome().equals("Pr(chosen=1)")
                        && effect.estimate().name().equals("cost.1"))
                .findFirst()
                .orElseThrow()
                .estimate();
        assertThat(elasticity.estimate()).isCloseTo(ownElasticity(cost), withinPercentage(1));
        assertThat(elasticity.standardError()).isCloseTo(slope * standardErrors(result)[0], withinPercentage(5));
    }

    @Test
    void atEachEndOfAWillingnessToPayAWaldTestHasAPValueOfFivePercent() {
        Result result =
                GII.estimate(LONG, LOGIT.with("inference.willingness-to-pay", Map.of("for", "time", "price", "cost")));
        assertThat(result.functions().get(0).estimate())
                .isCloseTo(-estimates(result)[1] / estimates(result)[0], within(1e-12));
        Diagnostics.Interval interval = result.diagnostics().intervals().get(0);
        List<String> ends = Stream.of(interval.lower(), interval.upper())
                .map(end -> "time + " + end + " * cost = 0")
                .toList();
        assertThat(GII.estimate(LONG, LOGIT.with("inference.tests", ends)).tests())
                .hasSize(2)
                .allSatisfy(test -> assertThat(test.pValue()).isCloseTo(0.05, within(1e-9)));
    }

    @Test
    void misnamedCoefficientsAndNestsAreRefusedWithTheirKeys() {
        Map.of(
                        "model.random", LOGIT.with("model.random", List.of("cots")),
                        "model.correlated", LOGIT.with("model.correlated", true),
                        "model.membership", LOGIT.with("model.membership", "~ id"),
                        "model.common", LOGIT.with("model.classes", 2).with("model.common", List.of("cots")),
                        "model.nests.all", LOGIT.with("model.nests", Map.of("all", List.of(1, 2, 3))))
                .forEach((key, spec) -> assertThatThrownBy(() -> GII.estimate(LONG, spec))
                        .isInstanceOf(InputException.class)
                        .hasMessageStartingWith(key));
    }

    @Test
    void anAlternativeWithoutAFactorHasNoneOfItsLevels() {
        Table numbers = Fixtures.table("id option price b none chosen", 300, 1, (id, random) -> {
            List<double[]> rows = new ArrayList<>();
            for (int j = 0; j < 3; j++) {
                rows.add(
                        j == 0
                                ? new double[] {id, j, 0, 0, 1, 0}
                                : new double[] {id, j, random.nextDouble(), random.nextInt(2), 0, 0});
            }
            rows.get(random.nextInt(3))[5] = 1;
            return rows;
        });
        Table data = numbers.with(Column.ofText(
                "brand",
                IntStream.range(0, numbers.rows())
                        .mapToObj(
                                row -> row % 3 == 0 ? null : numbers.column("b").value(row) == 1 ? "B" : "A")
                        .toList()));
        Spec spec = Spec.empty()
                .with("model.type", "multinomial-logit")
                .with("data.id", "id")
                .with("data.alternative", "option");
        assertThat(Fixtures.estimates(
                        Fixtures.GII.estimate(data, spec.with("model.formula", "chosen ~ price + brand + none | 0"))))
                .containsExactly(
                        Fixtures.estimates(Fixtures.GII.estimate(
                                data, spec.with("model.formula", "chosen ~ price + b + none | 0"))),
                        within(1e-8));
    }
}
