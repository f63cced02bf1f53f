package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.optim.StandardProblem.vector;

import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Optimum.Status;
import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What both quasi-Newton methods must do. The inherited problems come without curvature. */
abstract class QuasiNewtonContract extends OptimizerContract {
    QuasiNewtonContract(Optimizer optimizer) {
        super(optimizer);
    }

    @Override
    SmoothObjective posed(SumOfSquares function) {
        return function.withoutCurvature();
    }

    @ParameterizedTest
    @EnumSource
    void solvesStandardProblemsFromTheirCurvature(StandardProblem standard) {
        Optimum found = optimizer.minimize(Problem.of(standard.function, standard.start));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.value()).isLessThan(1e-9);
    }

    @Test
    void startsFromTheCurvature() {
        var function = new Recording(new SumOfSquares(x -> vector(30 * (x[0] - 1), x[0] + x[1] - 3)));

        Optimum found = optimizer.minimize(Problem.of(function, 0, 0));

        assertThat(found.point()).containsExactly(vector(1, 2), within(1e-9));
        assertThat(function.points()).hasSize(2);
    }

    @Test
    void isNotFooledByTheScaleOfTheFirstStep() {
        // The first step finds a curvature of 1e8, by which the second variable has nothing to gain.
        SmoothObjective function = x -> new Slope((1e8 * x[0] * x[0] + x[1] * x[1]) / 2, vector(1e8 * x[0], x[1]));

        Optimum found = optimizer.minimize(Problem.of(function, 1, 5).withTolerance(1e-3));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.value()).isLessThan(1e-3);
    }

    /** Returns the update of the identity for the step (1, 0) and the change in gradient (2, 1). */
    static double[][] updated(SecantCurvature.Update update) {
        return update.apply(Matrices.identity(2), vector(1, 0), vector(2, 1));
    }
}
