package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gii.optim.StandardProblem.vector;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.InputException;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Optimum.Status;
import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussNewtonTest extends OptimizerContract {
    GaussNewtonTest() {
        super(new GaussNewton());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1000})
    void solvesLinearLeastSquaresWithOneStepAndTwoEvaluations(double distance) {
        var function =
                new Recording(new SumOfSquares(x -> vector(x[0] - distance, x[1] - distance, 0.5 * (x[0] + x[1]))));

        Optimum found = optimizer.minimize(Problem.of(function, 0, 0));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.point()).containsExactly(vector(distance / 1.5, distance / 1.5), within(1e-8 * distance));
        assertThat(found.iterations()).isEqualTo(1);
        assertThat(function.points()).hasSize(2);
    }

    @Test
    void spendsOneEvaluationOnEachWholeStep() {
        var function = new Recording(StandardProblem.POWELL_SINGULAR.function);

        Optimum found = optimizer.minimize(Problem.of(function, StandardProblem.POWELL_SINGULAR.start));

        assertThat(function.points()).hasSize(found.iterations() + 1);
    }

    @Test
    void leavesUnidentifiedDirectionsAlone() {
        var function = new SumOfSquares(x -> vector(x[0] + x[1] - 3, x[0] + x[1] - 5));

        Optimum found = optimizer.minimize(Problem.of(function, 0, 0, 7));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.point()).containsExactly(vector(2, 2, 7), within(1e-3));
    }

    @Test
    void takesNoHugeStepWhereTheCurvatureNearlyVanishes() {
        // The undamped step in the first variable is -50,000.
        var function = new Recording(new SumOfSquares(x -> vector(x[0] * x[0] + 1, x[1] - 3)));

        Optimum found = optimizer.minimize(Problem.of(function, 1e-5, 0).withTolerance(1e-6));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.value()).isCloseTo(0.5, within(1e-6));
        assertThat(function.points()).allMatch(x -> Matrices.norm(x) < 20);
    }

    @Test
    void followsAGentleSlopeToADistantMinimum() {
        var function = new SumOfSquares(x -> vector(1e-6 * x[0] - 3));

        assertThat(optimizer
                        .minimize(Problem.of(function, 0).withTolerance(1e-3))
                        .value())
                .isLessThan(1e-3);
    }

    @Test
    void stallsSoonAndAtTheBestPointIfTheGradientMisleads() {
        // The gradient vanishes at -0.5, where the value is higher than at the start.
        var function = new Recording(x -> new Slope(x[0] * x[0], vector(2 * x[0] + 1), new double[][] {{2}}));

        Optimum found = optimizer.minimize(Problem.of(function, 0.4).withTolerance(1e-4));

        assertThat(found.status()).isEqualTo(Status.STALLED);
        assertThat(function.points()).hasSizeLessThan(50).allMatch(x -> x[0] * x[0] >= found.value());
    }

    @Test
    void refusesAFunctionWithoutCurvature() {
        Problem problem = Problem.of(StandardProblem.BEALE.function.withoutCurvature(), 1, 1);

        assertThatThrownBy(() -> optimizer.minimize(problem))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("curvature", "bfgs");
    }

    @Test
    void refusesAGradientOfTheWrongLength() {
        SmoothObjective function = x -> new Slope(1, vector(1));

        assertThatThrownBy(() -> optimizer.minimize(Problem.of(function, 1, 1)))
                .hasMessageContaining("gradient of length 2");
    }

    @Test
    void doesNotLeapOntoAPlateauThatIsBarelyLower() {
        // From 1.08 the whole step of tanh lands at -1.06, on the far shoulder and 1.5% lower.
        var function = new SumOfSquares(x -> vector(Math.tanh(x[0])));
        List<Double> accepted = new ArrayList<>();

        optimizer.minimize(
                Problem.of(function, 1.08).withListener((iteration, point, value) -> accepted.add(point[0])));

        assertThat(accepted).isNotEmpty().allMatch(x -> Math.abs(x) < 0.5);
    }
}
