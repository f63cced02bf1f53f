package org.gii.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.optim.StandardProblem.vector;

import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Optimum.Status;
import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrustRegionTest extends OptimizerContract {
    /** A saddle point at the origin, and minima of 0 at (0, ±1). */
    private static final SumOfSquares SADDLE = new SumOfSquares(x -> vector(x[0], x[1] * x[1] - 1));

    TrustRegionTest() {
        super(new TrustRegion());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2})
    void leavesASaddlePointAtWhichFirstOrderMethodsStop(double start) {
        Problem problem = Problem.of(SADDLE, start, 0);
        for (Optimizer firstOrder : List.of(new GaussNewton(), new Bfgs(), new Dfp())) {
            assertThat(firstOrder.minimize(problem).point()).containsExactly(vector(0, 0), within(1e-6));
        }

        Optimum found = optimizer.minimize(problem);

        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.value()).isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void leavesASaddlePointOnTheSideThatTheBoundsLeaveOpen(double side) {
        Bounds open = side > 0 ? Bounds.between(-1e-9, 5) : Bounds.between(-5, 1e-9);

        Optimum found = optimizer.minimize(Problem.of(SADDLE, 0, 0).withBounds(List.of(Bounds.NONE, open)));

        assertThat(found.point()).containsExactly(vector(0, side), within(1e-4));
    }

    @Test
    void stallsAtTheEdgeOfAnUndefinedRegion() {
        SmoothObjective cliff = x -> x[0] < 1 ? new Slope(-x[0], vector(-1)) : Slope.undefined(1);

        Optimum found = optimizer.minimize(Problem.of(cliff, 0));

        assertThat(found.status()).isEqualTo(Status.STALLED);
        assertThat(found.point()).containsExactly(vector(1), within(1e-9));
    }
}
