package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gii.optim.StandardProblem.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.optim.Objective;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Optimum.Status;
import org.gii.api.optim.Problem;
import org.gii.api.spec.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NelderMeadTest extends OptimizerContract {
    NelderMeadTest() {
        super(new NelderMead());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 10, 20})
    void findsTheBottomOfARoughStaircase(int size) {
        Objective bowl = x -> IntStream.range(0, size)
                .mapToDouble(j -> Math.pow(x[j] - 5 - j + (j > 0 ? x[j - 1] / 2 : 0), 2) / 2)
                .sum();
        double roughness = 0.1;
        Objective staircase = x -> {
            double[] cell = Arrays.stream(x).map(u -> Math.floor(50 * u) / 50).toArray();
            return bowl.value(cell) + new SplittableRandom(Arrays.hashCode(cell)).nextDouble(roughness);
        };

        Optimum found =
                optimizer.minimize(Problem.of(staircase, new double[size]).withMaxIterations(200));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(bowl.value(found.point())).isLessThan(roughness);
    }

    @Test
    void followsACurvedValleyInTenVariables() {
        var chainedRosenbrock = new SumOfSquares(x -> IntStream.range(0, 9)
                .boxed()
                .flatMapToDouble(j -> Arrays.stream(vector(10 * (x[j + 1] - x[j] * x[j]), 1 - x[j])))
                .toArray());

        Optimum found =
                optimizer.minimize(Problem.of(chainedRosenbrock, new double[10]).withMaxIterations(200));

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.value()).isLessThan(1e-9);
    }

    @Test
    void doesNotTakeALevelSimplexForAMinimum() {
        assertThat(optimizer.minimize(Problem.of(x -> x[0] * x[0], -0.5)).value())
                .isLessThan(1e-9);
    }

    @Test
    void restartsFacingTheOtherWay() {
        Objective ledge = x -> Math.max(-3, Math.min(0, Math.floor(x[0] + x[1] + 0.9)));

        assertThat(optimizer.minimize(Problem.of(ledge, 0, 0)).value()).isEqualTo(-3);
    }

    @Test
    void crossesPlateausThatItsSimplexSpans() {
        Problem terraces = Problem.of(x -> Math.abs(Math.floor(x[0] / 10)), 55);

        assertThat(optimizer.minimize(terraces).value()).isEqualTo(5);
        assertThat(optimizer
                        .minimize(terraces, Options.none().with("simplex-size", 20))
                        .value())
                .isZero();
    }

    @Test
    void refusesASimplexWithoutSize() {
        assertThatThrownBy(() ->
                        optimizer.minimize(Problem.of(x -> 0, 1), Options.none().with("simplex-size", 0)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("simplex-size", "a positive number");
    }
}
