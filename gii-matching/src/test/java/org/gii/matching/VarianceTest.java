package org.gii.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Diagnostics;
import org.junit.jupiter.api.Test;

class VarianceTest {
    private static final double MANY = 1e9;

    private static Variance variance(Formula formula, Round round, boolean wrong) {
        return wrong
                ? Variance.ofWrongModel(
                        new Round(round.local(), round.covariance(), MANY, round.budget()),
                        round.covariance(),
                        MisfitCurvature.of(formula, round, formula.gapAt().apply(round.point())),
                        MANY)
                : Variance.of(round, round.covariance(), MANY);
    }

    @Test
    void isTheSandwichOfWeightedLeastSquares() {
        // Two readings of one mean are weighed 4 to 1 by the model, and are equally noisy in the data.
        Formula readings = new Formula(b -> new double[] {b[0], b[0]}, b -> new double[][] {{1, 0}, {0, 4}}, 2, 0);
        Round round = readings.round(Formula.free(0));

        Variance variance = Variance.of(round, Matrices.identity(2), 4);

        assertThat(variance.covariance()[0][0]).isCloseTo(1.25 * (0.64 + 0.04), withinPercentage(0.1));
        assertThat(variance.simulationShares().get(0)).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void allowsForACurvedModelThatMissesTheData() {
        // The nearest point on a circle of radius 30 to one at 20 has an angle whose standard error is 1/20, not 1/30.
        Formula circle = Formula.of(2, b -> new double[] {30 * Math.cos(b[0]) - 20, 30 * Math.sin(b[0])});

        assertThat(variance(circle, circle.round(Formula.free(0)), true).standardError(0))
                .isCloseTo(1.0 / 20, withinPercentage(2));
    }

    @Test
    void allowsForWeightsThatMoveWithTheEstimate() {
        // With variances 1 and exp(b / 100), the equation is b − y₁ + exp(−b / 100)(b − y₂) = 0. At y = (−5, 5) its
        // root is
        // 0 and its derivative 2.05.
        Formula readings = new Formula(
                b -> new double[] {b[0] + 5, b[0] - 5}, b -> new double[][] {{1, 0}, {0, Math.exp(b[0] / 100)}}, 2, 0);

        assertThat(variance(readings, readings.round(Formula.free(0)), true).standardError(0))
                .isCloseTo(Math.sqrt(2) / 2.05, withinPercentage(0.5));
    }

    @Test
    void trustsTheDataOnlyAsFarAsThereAreUnits() {
        assertThat(Variance.trustInData(1)).isZero();
        assertThat(Variance.trustInData(40)).isEqualTo(0.5);
        assertThat(Variance.trustInData(2000)).isEqualTo(1);
    }

    private static ProfileIntervals profile(Formula formula, Parameter... parameters) {
        Round round = formula.round(List.of(parameters));
        double[] point = round.point();
        return ProfileIntervals.of(
                formula,
                new Rounds.Solution(round, point, formula.gapAt().apply(point), true),
                point,
                variance(formula, round, false));
    }

    @Test
    void aStandardDeviationNearZeroGetsTheIntervalOfItsVariance() {
        Formula variance = Formula.of(1, s -> new double[] {100 * (s[0] * s[0] - 0.0025)});

        Diagnostics.Interval interval = profile(variance, new Parameter("s", 0.05, Bounds.POSITIVE))
                .intervals()
                .get(0);

        assertThat(interval.lower()).isZero();
        assertThat(interval.upper()).isCloseTo(Math.sqrt(0.0025 + 0.0196), withinPercentage(3));
    }

    @Test
    void aStraightCriterionNeedsNoProfileAndOneThatLevelsOffSetsNoLimit() {
        Parameter free = new Parameter("b", 0, Bounds.NONE);

        ProfileIntervals straight = profile(Formula.of(1, b -> new double[] {7 * b[0]}), free);
        ProfileIntervals levelling = profile(Formula.of(1, b -> new double[] {1 - Math.exp(-b[0])}), free);

        assertThat(straight.intervals()).isEmpty();
        assertThat(straight.flat()).isEmpty();
        assertThat(levelling.flat()).isNotEmpty();
    }

    @Test
    void aValleyThatEndsSetsALimitThoughTheSlopesPromiseMore() {
        // The second parameter can undo the first's effect on one statistic, but the other is then at least b² − 3.
        Formula valley = Formula.of(2, b -> {
            double share = Math.tanh(b[1] / 3);
            return new double[] {Math.sinh(b[0]) * (1 - share), 3 * share - b[0] * b[0]};
        });

        ProfileIntervals profile = profile(valley, Formula.free(0, 0).toArray(Parameter[]::new));

        // The limit is where b² − 3 = 1.96, which is near the usual one.
        assertThat(profile.flat()).allMatch(move -> move[0] == 0);
        assertThat(profile.intervals())
                .noneMatch(interval -> interval.parameter().equals("b0"));
    }

    @Test
    void aPlateauIsFoundThoughALongProbeGaveItASlopeAndOnlyItsParameterIsNamed() {
        // The second parameter does nothing near 300, and its probe leaps to where it does much.
        Formula step =
                Formula.of(2, b -> new double[] {10 * b[0] + 300 * (Math.tanh(b[1]) - 1), 400 * (Math.tanh(b[1]) - 1)});
        List<Parameter> parameters = Formula.free(0, 300);
        double[] point = {0, 300};
        Round round = Round.at(
                step,
                Weighting.ofFirst(2, 2),
                point,
                Probes.along(parameters, point),
                SimulationBudget.ordinary(Formula.SHAPE));
        Variance variance = variance(step, round, false);
        assertThat(round.local().unseen()).isEmpty();
        assertThat(variance.standardError(1)).isLessThan(30);

        ProfileIntervals profile =
                ProfileIntervals.of(step, new Rounds.Solution(round, point, new double[2], true), point, variance);

        assertThat(Identification.groups(round.local(), List.of(), profile.flat()))
                .containsExactly(List.of("b1"));
        assertThat(profile.intervals()).isEmpty();
    }
}
