package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Effect;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** Simulated effects and predictions against the probit's closed forms. */
class FittedModelTest {
    private static final Table DATA = Fixtures.crossSection(1000);
    private static final Result RESULT =
            GII.estimate(DATA, Fixtures.probit("y ~ x + d").with("estimator.method", "sml"));
    private static final double[] B = Fixtures.estimates(RESULT);

    private final FittedModel model = GII.fitted(DATA, RESULT);

    private static double mean(Table data, ToDoubleFunction<double[]> ofRow) {
        return Fixtures.rows(data).stream().mapToDouble(ofRow).average().orElseThrow();
    }

    private static void assertEffect(Effect effect, ToDoubleFunction<double[]> closedForm) {
        double[][] gradient = {new double[B.length]};
        for (int j = 0; j < B.length; j++) {
            double[] moved = B.clone();
            moved[j] += 1e-6;
            gradient[0][j] = (closedForm.applyAsDouble(moved) - closedForm.applyAsDouble(B)) / 1e-6;
        }
        double error = Math.sqrt(Matrices.sandwich(gradient, RESULT.covariance())[0][0]);
        assertThat(effect.estimate().estimate()).isCloseTo(closedForm.applyAsDouble(B), within(0.2 * error));
        assertThat(effect.estimate().standardError()).isCloseTo(error, withinPercentage(5));
    }

    @Test
    void marginalEffectsAreDerivativesOrDiscreteChanges() {
        List<Effect> effects = model.marginalEffects();
        assertThat(effects).extracting(Effect::change).containsExactly("dy/dx", "1 vs 0");
        assertEffect(
                effects.get(0), b -> mean(DATA, row -> b[1] * NORMAL.density(b[0] + b[1] * row[0] + b[2] * row[1])));
        assertEffect(
                effects.get(1),
                b -> mean(DATA, row -> NORMAL.probability(b[0] + b[1] * row[0], b[0] + b[1] * row[0] + b[2])));
    }

    @Test
    void whatIfComparesMeans() {
        assertEffect(
                model.whatIf("x = 2 * x + 1", "d = 0").get(2),
                b -> mean(
                        DATA,
                        row -> NORMAL.cumulativeProbability(b[0] + b[1] * (2 * row[0] + 1))
                                - NORMAL.cumulativeProbability(b[0] + b[1] * row[0] + b[2] * row[1])));
        assertThatThrownBy(() -> model.whatIf("y = 1")).hasMessageContaining("unknown covariate 'y'");
    }

    @Test
    void predictsNewDataWithoutAnOutcome() {
        Table predicted = model.on(Table.of(Column.of("x", 0.5, Double.NaN), Column.of("d", 1, 0)))
                .predict();
        double one = predicted.column("Pr(y=1)").value(0);
        assertThat(one)
                .isCloseTo(NORMAL.cumulativeProbability(B[0] + 0.5 * B[1] + B[2]), within(4 * Math.sqrt(0.25 / 1e5)));
        assertThat(one + predicted.column("Pr(y=0)").value(0)).isCloseTo(1, within(1e-12));
        assertThat(predicted.column("Pr(y=1)").value(1)).isNaN();
    }

    @Test
    void predictsSharesThatSumToOneInLongDataWithAnAlternativeRemoved() {
        Spec spec = Spec.empty()
                .with("data.id", "id")
                .with("data.alternative", "mode")
                .with("model.type", "multinomial-probit")
                .with("model.formula", "chosen ~ cost | income")
                .with("model.alternatives", List.of("air", "bus", "car"))
                .with("parameters.cost", -1)
                .with("simulate.units", 600)
                .with("estimator.method", "sml")
                .with("estimator.draws", 31);
        Table data = GII.simulate(null, spec).table();
        Table fresh = Table.of(
                Column.of("id", 7, 7),
                Column.ofText("mode", List.of("air", "car")),
                Column.of("cost", 1, 0),
                Column.of("income", 0.3, 0.3));
        double[] shares = Fixtures.rows(
                        GII.fitted(data, GII.estimate(data, spec)).on(fresh).predict())
                .get(0);
        assertThat(shares[2]).isZero();
        assertThat(shares[3]).isGreaterThan(0.7).isCloseTo(1 - shares[1], within(1e-12));
    }

    @Test
    void aDynamicModelHasAShortAndALongRunAndHoldsTheMeansFixed() {
        Table panel = Fixtures.panel(800, 3, 1, 0, 0);
        Result result = GII.estimate(
                panel, Fixtures.panelProbit("y ~ x + lag(y) + mean(x)").with("estimator.method", "sml"));
        double[] b = Fixtures.estimates(result);
        List<double[]> rows = Fixtures.rows(panel);
        // The chance of y = 1 in each of the two explained periods, with x raised there or the last choice set.
        BiFunction<Integer, double[], double[]> chances = (unit, change) -> {
            double mean = (rows.get(3 * unit + 1)[2] + rows.get(3 * unit + 2)[2]) / 2;
            double[] p = {rows.get(3 * unit)[3], 0, 0};
            for (int t = 1; t <= 2; t++) {
                double index = b[0] + b[1] * (rows.get(3 * unit + t)[2] + change[t]) + b[3] * mean;
                double last = Double.isNaN(change[0]) ? p[t - 1] : change[0];
                p[t] = last * NORMAL.cumulativeProbability(index + b[2])
                        + (1 - last) * NORMAL.cumulativeProbability(index);
            }
            return p;
        };
        BiFunction<Integer, double[], Double> share = (t, change) -> IntStream.range(0, 800)
                .mapToDouble(unit -> chances.apply(unit, change)[t])
                .average()
                .orElseThrow();
        double h = 1e-6;
        double[] none = {Double.NaN, 0, 0};
        double state = IntStream.of(1, 2)
                        .mapToDouble(t -> share.apply(t, new double[] {1, 0, 0}) - share.apply(t, new double[3]))
                        .sum()
                / 2;
        double shortRun = (share.apply(1, new double[] {Double.NaN, h, 0})
                        - share.apply(1, none)
                        + share.apply(2, new double[] {Double.NaN, 0, h})
                        - share.apply(2, none))
                / (2 * h);
        double longRun = (share.apply(2, new double[] {Double.NaN, h, h}) - share.apply(2, none)) / h;

        List<Effect> effects = GII.fitted(panel, result).marginalEffects();
        assertThat(effects)
                .extracting(effect -> effect.estimate().name() + " " + effect.horizon())
                .containsExactly("lag(y) SHORT_RUN", "x SHORT_RUN", "x LONG_RUN");
        assertThat(effects.stream()
                        .mapToDouble(effect -> effect.estimate().estimate())
                        .toArray())
                .containsExactly(new double[] {state, shortRun, longRun}, within(0.004));
    }

    @Test
    void refusesOtherDataAsTheFittedOnes() {
        assertThatThrownBy(() -> GII.fitted(Fixtures.with(DATA, "x", row -> row), RESULT))
                .hasMessageContaining("does not hold the data");
    }
}
