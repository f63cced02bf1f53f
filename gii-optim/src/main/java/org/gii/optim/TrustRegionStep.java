package org.gii.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;

/**
 * Lowers any quadratic model within both a ball and a box. The step is exact if the box does not bind. Otherwise the
 * exact problem is NP-hard, and the step is the best of a few candidates.
 */
final class TrustRegionStep {
    private TrustRegionStep() {}

    static double[] within(QuadraticModel model, StepBox box, double radius) {
        double[] step = BallStep.within(model, radius);
        if (box.longestMultiple(step) >= 1) {
            return step;
        }
        List<double[]> candidates = alongSides(model, box, radius);
        // This candidate makes progress wherever the first-order conditions fail.
        QuadraticModel convex = new QuadraticModel(model.gradient(), Spectrum.convex(model.hessian())).definite();
        candidates.add(ConvexStep.within(convex, box, radius));
        return Collections.max(candidates, Comparator.comparingDouble(model::decrease));
    }

    /** Holds one coordinate after another at a side of the box, and solves for the rest in what is left of the ball. */
    private static List<double[]> alongSides(QuadraticModel model, StepBox box, double radius) {
        List<double[]> candidates = new ArrayList<>();
        double[] held = new double[model.size()];
        int[] free = IntStream.range(0, held.length).toArray();
        while (free.length > 0 && Matrices.norm(held) < radius) {
            double rest = Math.sqrt(radius * radius - Matrices.dot(held, held));
            double[] move = Matrices.scatter(BallStep.within(model.restrict(held, free), rest), free, held.length);
            candidates.add(box.clamp(Matrices.plus(held, 1, move)));
            // Negative curvature leads down both ways, and the box may block only one.
            candidates.add(box.clamp(Matrices.minus(held, move)));
            int blocked = nextToHold(model.gradientAt(held), box, held, move);
            if (box.room(blocked, held, move) >= 1) {
                break;
            }
            held[blocked] = box.side(blocked, move[blocked]);
            free = Arrays.stream(free).filter(j -> j != blocked).toArray();
        }
        return candidates;
    }

    /** Prefers a coordinate that its own gradient pushes out of the box to one that the others drag out. */
    private static int nextToHold(double[] gradient, StepBox box, double[] from, double[] move) {
        double[] pushed = new double[move.length];
        Arrays.setAll(pushed, j -> gradient[j] * move[j] < 0 ? move[j] : 0);
        int first = box.firstBlocked(from, pushed);
        return box.room(first, from, pushed) < 1 ? first : box.firstBlocked(from, move);
    }
}
