package org.gii.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** What an optimizer must do. */
public abstract class OptimizerContract extends PluginContract<Optimizer> {
    /** Sets up the suite. */
    protected OptimizerContract() {
        super(Optimizer.class);
    }

    /** It finds the minimum of a curved valley, reports the value there, and gives the same answer again. */
    @Test
    public void findsAKnownMinimum() {
        Problem problem = Problem.of(valley(), -1, 1).withMaxIterations(5000);
        Optimum optimum = plugin().minimize(problem);
        assertTrue(optimum.converged(), optimum.status().toString());
        assertArrayEquals(new double[] {1, 1}, optimum.point(), 1e-2);
        assertEquals(valley().value(optimum.point()), optimum.value(), 1e-12);
        assertArrayEquals(optimum.point(), plugin().minimize(problem).point());
    }

    /** It ends inside the bounds when the minimum lies outside them. */
    @Test
    public void respectsBounds() {
        Optimum optimum = plugin().minimize(Problem.of(valley(), 0, 0)
                .withBounds(List.of(Bounds.between(-1, 0.5), Bounds.NONE))
                .withMaxIterations(5000));
        assertTrue(optimum.point()[0] <= 0.5, "it left the bounds");
        assertArrayEquals(new double[] {0.5, 0.25}, optimum.point(), 1e-2);
    }

    /** It does not claim to have converged when its iterations run out far from the minimum. */
    @Test
    public void admitsFailure() {
        Optimum optimum = plugin().minimize(Problem.of(valley(), -30, 1000).withMaxIterations(1));
        assertFalse(optimum.converged() && optimum.value() > 1e-3, "it claims a minimum at " + optimum.value());
    }

    /** The paper's estimator works with it. */
    @Test
    public void servesAnEstimation() {
        Recovery.ofProbit(
                engine(),
                Spec.empty()
                        .with("optimizer.type", name())
                        .with("estimator.bandwidth", 0.02)
                        .with("estimator.simulations", 20));
    }

    /** Returns half the squared length of the residuals 1 − x and 2 (y − x²). */
    private static SmoothObjective valley() {
        return point -> {
            double x = point[0];
            double gap = 2 * (point[1] - x * x);
            return new Slope(
                    ((1 - x) * (1 - x) + gap * gap) / 2, new double[] {x - 1 - 4 * x * gap, 2 * gap}, new double[][] {
                        {1 + 16 * x * x, -8 * x}, {-8 * x, 4}
                    });
        };
    }
}
