package org.gii.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferencesTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void findsTheSlopeOfAnExponentialInAnyUnits(double unit) {
        Formula rate = Formula.of(1, b -> new double[] {10 * Math.expm1(b[0] / unit)});

        double slope = rate.round(Formula.free(0)).local().differences().change(new double[] {unit})[0];

        assertThat(slope).isCloseTo(10, withinPercentage(2));
    }

    @Test
    void resolvesTheContrastOfCollinearParametersThroughNoise() {
        // An intercept and a year: the contrast is 2000 times fainter than either, and the noise 50 times the contrast.
        Formula line = new Formula(
                b -> new double[] {b[0] + 1999 * b[1], b[0] + 2001 * b[1]}, b -> Matrices.identity(2), 2, 0.02);

        double[] errors = line.round(Formula.free(0, 0)).local().standardErrors();

        assertThat(errors[1]).isCloseTo(1 / Math.sqrt(2), withinPercentage(2));
        assertThat(errors[0]).isCloseTo(2000 / Math.sqrt(2), withinPercentage(2));
    }

    @Test
    void seesAStandardDeviationAtItsBound() {
        Formula variance = Formula.of(1, s -> new double[] {100 * s[0] * s[0]});

        LocalModel local = variance.round(List.of(new Parameter("s", 1e-6, Bounds.POSITIVE)))
                .local();

        assertThat(Identification.faint(local)).isEmpty();
        assertThat(local.standardErrors()[0]).isBetween(0.03, 0.2);
    }

    @Test
    void namesTheParametersThatAreNotSeen() {
        Formula sum = new Formula(
                b -> new double[] {10 * (b[0] + b[1]), 10 * b[2], 5 * b[2], 0}, b -> Matrices.identity(4), 4, 0.01);

        LocalModel local = sum.round(Formula.free(0, 0, 0, 0)).local();

        assertThat(Identification.groups(local, Identification.faint(local), List.of()))
                .containsExactlyInAnyOrder(List.of("b0", "b1"), List.of("b3"));
    }
}
