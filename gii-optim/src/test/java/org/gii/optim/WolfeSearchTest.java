package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gii.optim.StandardProblem.vector;

import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;
import org.gii.optim.WolfeSearch.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WolfeSearchTest {
    /** Function 5.1 of Moré and Thuente (1994), with its minimum at √2. */
    private static final SmoothObjective DIP =
            x -> new Slope(-x[0] / (x[0] * x[0] + 2), vector((x[0] * x[0] - 2) / Math.pow(x[0] * x[0] + 2, 2)));

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-1, 1, 10, 1e3})
    void meetsTheStrongWolfeConditions(double step) {
        for (double flatness : vector(0.9, 0.1)) {
            WolfeSearch.Result found = search(DIP, flatness, step, Double.POSITIVE_INFINITY);

            Slope end = DIP.slope(vector(found.multiple() * step));
            assertThat(found.outcome()).isEqualTo(Outcome.WOLFE);
            assertThat(end.value()).isLessThan(-WolfeSearch.SUFFICIENT_DECREASE * found.multiple() * step / 2);
            assertThat(Math.abs(end.gradient()[0])).isLessThanOrEqualTo(flatness / 2);
        }
    }

    @Test
    void goesNoFurtherThanAllowed() {
        WolfeSearch.Result found = search(DIP, 0.1, 0.01, 6);

        assertThat(found.outcome()).isEqualTo(Outcome.STEEP);
        assertThat(found.multiple()).isEqualTo(6);
    }

    @Test
    void settlesForTheLowestPointWhereNoneIsFlat() {
        var kink = new Recording(x -> new Slope(Math.abs(x[0] - 0.3), vector(Math.copySign(1, x[0] - 0.3))));

        WolfeSearch.Result found = search(kink, 0.9, 1, Double.POSITIVE_INFINITY);

        assertThat(found.outcome()).isEqualTo(Outcome.ROUGH);
        assertThat(kink.points())
                .hasSizeLessThan(10)
                .allMatch(x -> Math.abs(x[0] - 0.3) >= found.end().value());
    }

    @Test
    void givesUpWhereNothingIsLower() {
        var uphill = new Recording(x -> new Slope(x[0], vector(-1)));

        assertThat(search(uphill, 0.9, 1, 1).multiple()).isZero();
        assertThat(uphill.points()).hasSize(1 + WolfeSearch.MAX_TRIALS);
    }

    private static WolfeSearch.Result search(SmoothObjective function, double flatness, double step, double longest) {
        var domain = new Domain(Problem.of(function, 0));
        return new WolfeSearch(flatness).along(domain, domain.at(vector(0)), vector(step), longest);
    }
}
