package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gii.optim.StandardProblem.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.InputException;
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
import org.junit.jupiter.params.provider.ValueSource;

/** What every optimizer must do. */
abstract class OptimizerContract {
    final Optimizer optimizer;

    OptimizerContract(Optimizer optimizer) {
        this.optimizer = optimizer;
    }

    /** Returns a function as this optimizer is to see it. */
    SmoothObjective posed(SumOfSquares function) {
        return function;
    }

    @ParameterizedTest
    @EnumSource
    void solvesStandardProblems(StandardProblem standard) {
        Optimum found = optimizer.minimize(Problem.of(posed(standard.function), standard.start));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.value()).isLessThan(1e-9).isEqualTo(standard.function.value(found.point()));
        // At a quartic minimum the error is the fourth root of the value.
        double error = standard == StandardProblem.POWELL_SINGULAR ? 1e-2 : 2e-4;
        assertThat(found.point()).containsExactly(standard.minimum, within(error));
    }

    @Test
    void isNotHinderedByInactiveBounds() {
        Optimum found = bounded(
                StandardProblem.ROSENBROCK.function,
                vector(-1.2, 1),
                Bounds.between(-1.3, 1.1),
                Bounds.between(-0.1, 1.1));

        assertThat(found.point()).containsExactly(vector(1, 1), within(2e-4));
    }

    @Test
    void optimizesTheOtherCoordinatesAtAnActiveBound() {
        Optimum found =
                bounded(StandardProblem.ROSENBROCK.function, vector(-1.2, 1), Bounds.between(-2, 0.5), Bounds.NONE);

        assertThat(found.point()).containsExactly(vector(0.5, 0.25), within(1e-5));
        assertThat(found.value()).isCloseTo(0.125, within(1e-9));
    }

    @Test
    void approachesABoundAtWhichTheGradientVanishes() {
        var function = new SumOfSquares(x -> vector(x[0] * x[0] + 1, x[1] - 3));

        assertThat(bounded(function, vector(2, 0), Bounds.POSITIVE, Bounds.NONE).point())
                .containsExactly(vector(0, 3), within(1e-4));
    }

    @Test
    void returnsFromABoundThatAttractsOnlyAtFirst() {
        var function =
                new SumOfSquares(x -> vector(x[0] * x[0] - x[1] + 0.75, 30 * (x[2] - x[1] * x[1]), 3 * (1 - x[1])));

        assertThat(bounded(function, vector(0.1, -3, 9), Bounds.POSITIVE, Bounds.NONE, Bounds.NONE)
                        .point())
                .containsExactly(vector(0.5, 1, 1), within(2e-4));
    }

    @Test
    void matchesCoordinateDescentOnRandomProblemsInABox() {
        var random = new SplittableRandom(1);
        for (int size = 1; size <= 10; size++) {
            double[][] design = new double[size + 3][];
            for (int i = 0; i < design.length; i++) {
                double common = random.nextDouble(-2, 2);
                design[i] = random.doubles(size, common - 1, common + 1).toArray();
            }
            double[] target = random.doubles(design.length, -3, 3).toArray();
            var function = new SumOfSquares(x -> Matrices.minus(Matrices.times(design, x), target));
            Bounds[] box = Collections.nCopies(size, Bounds.between(-0.5, 0.5)).toArray(Bounds[]::new);

            assertThat(bounded(function, new double[size], box).value())
                    .isCloseTo(function.value(coordinateDescent(function.slope(new double[size]), 0.5)), within(1e-8));
        }
    }

    private static double[] coordinateDescent(Slope atOrigin, double limit) {
        double[] x = new double[atOrigin.gradient().length];
        for (int turn = 0; turn < 100_000; turn++) {
            int j = turn % x.length;
            double[] row = atOrigin.curvature()[j];
            x[j] = Math.max(-limit, Math.min(limit, x[j] - (atOrigin.gradient()[j] + Matrices.dot(row, x)) / row[j]));
        }
        return x;
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, Double.NaN})
    void stepsBackFromUndefinedRegions(double undefined) {
        // A Gauss-Newton step from 20 lands at -40.
        var function = new SumOfSquares(x -> vector(x[0] > 0 ? Math.log(x[0]) : undefined, x[1] - x[0]));

        Optimum found = optimizer.minimize(Problem.of(posed(function), 20, 0));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.point()).containsExactly(vector(1, 1), within(1e-4));
    }

    @Test
    void stallsAtAnUndefinedStart() {
        SmoothObjective nowhere = x -> Slope.undefined(2);

        Optimum found = optimizer.minimize(Problem.of(nowhere, 1, 2));

        assertThat(found.status()).isEqualTo(Status.STALLED);
        assertThat(found.point()).containsExactly(1, 2);
        assertThat(found.value()).isInfinite();
    }

    @Test
    void solvesAProblemWithoutVariables() {
        Optimum found = optimizer.minimize(Problem.of(posed(new SumOfSquares(x -> vector(2)))));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.value()).isEqualTo(2);
        assertThat(found.iterations()).isZero();
    }

    @Test
    void staysPutOnAConstantFunction() {
        Optimum found = optimizer.minimize(Problem.of(posed(new SumOfSquares(x -> vector(2))), 1, 2));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.point()).containsExactly(1, 2);
    }

    @Test
    void doesNotConvergeOnAFunctionWithoutAMinimum() {
        SmoothObjective ramp = x -> new Slope(-x[0], vector(-1), new double[1][1]);

        assertThat(optimizer
                        .minimize(Problem.of(ramp, 0).withMaxIterations(200))
                        .converged())
                .isFalse();
    }

    @Test
    void reportsEachIterationUpToTheLimit() {
        List<Integer> numbers = new ArrayList<>();
        List<Double> values = new ArrayList<>();
        Problem problem = Problem.of(posed(StandardProblem.WOOD.function), StandardProblem.WOOD.start)
                .withMaxIterations(3)
                .withListener((iteration, point, value) -> {
                    numbers.add(iteration);
                    values.add(value);
                    Arrays.fill(point, Double.NaN);
                });

        Optimum found = optimizer.minimize(problem);

        assertThat(found.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(found.iterations()).isEqualTo(3);
        assertThat(numbers).containsExactly(1, 2, 3);
        assertThat(values)
                .isSortedAccordingTo(Collections.reverseOrder())
                .endsWith(problem.objective().value(found.point()));
    }

    @Test
    void asksForAGradientOnlyIfItSaysSo() {
        Problem problem = Problem.of(x -> Math.abs(x[0] - 3), 0);
        if (optimizer.needsGradient()) {
            assertThatThrownBy(() -> optimizer.minimize(problem))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(optimizer.name(), "needs a gradient", "nelder-mead");
        } else {
            assertThat(optimizer.minimize(problem).point()).containsExactly(vector(3), within(1e-9));
        }
    }

    @Test
    void isProvidedByTheModule() {
        assertThat(Bfgs.class.getModule().getDescriptor().provides())
                .anySatisfy(service -> assertThat(service.providers())
                        .contains(optimizer.getClass().getName()));
    }

    /** Minimizes within bounds, and checks that the search converged and never touched them. */
    private Optimum bounded(SumOfSquares function, double[] start, Bounds... bounds) {
        var recording = new Recording(posed(function));
        Optimum found = optimizer.minimize(Problem.of(recording, start).withBounds(List.of(bounds)));
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(recording.points())
                .allMatch(x -> IntStream.range(0, x.length).allMatch(j -> bounds[j].contains(x[j])));
        return found;
    }
}
