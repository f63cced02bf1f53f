package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.optim.StandardProblem.vector;

import java.util.SplittableRandom;
import org.gii.api.numeric.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BallStepTest {
    @Test
    void solvesTheHardCaseInClosedForm() {
        var model = new QuadraticModel(vector(0, 3), new double[][] {{-2, 0}, {0, 1}});

        double[] step = BallStep.within(model, 2);

        assertThat(vector(Math.abs(step[0]), step[1])).containsExactly(vector(Math.sqrt(3), -1), within(1e-12));
    }

    /** The argument is the gradient's part along the lowest curvature: the hard case, nearly so, and the easy case. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-14, 1e-7, 1})
    void isNoWorseThanAnyPointOfAGrid(double part) {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 20; trial++) {
            double angle = random.nextDouble(Math.PI);
            double[] low = vector(Math.cos(angle), Math.sin(angle));
            double[] high = vector(-low[1], low[0]);
            double lowest = random.nextDouble(-3, 1);
            var model = new QuadraticModel(
                    Matrices.plus(Matrices.scaled(part, low), random.nextDouble(-2, 2), high),
                    Matrices.plusOuter(Matrices.scaled(lowest, Matrices.identity(2)), random.nextDouble(4), high));
            double radius = random.nextDouble(0.1, 3);

            double[] step = BallStep.within(model, radius);

            assertThat(Matrices.norm(step)).isLessThan(radius * (1 + 1e-9));
            assertThat(model.decrease(step)).isGreaterThan(bestOnGrid(model, radius) - 1e-12);
        }
    }

    private static double bestOnGrid(QuadraticModel model, double radius) {
        double best = 0;
        for (int degrees = 0; degrees < 360; degrees++) {
            double[] edge =
                    vector(radius * Math.cos(Math.toRadians(degrees)), radius * Math.sin(Math.toRadians(degrees)));
            for (int ring = 1; ring <= 20; ring++) {
                best = Math.max(best, model.decrease(Matrices.scaled(ring / 20.0, edge)));
            }
        }
        return best;
    }
}
