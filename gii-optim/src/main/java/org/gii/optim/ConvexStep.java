package org.gii.optim;

import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;

/** Minimizes a positive definite model over a box, by active sets (Nocedal and Wright 2006, section 16.5). */
final class ConvexStep {
    private static final double DAMPING_RANGE = 1e-20;
    private static final int BISECTIONS = 10;

    private ConvexStep() {}

    /** Returns the best step in the box, with about the least Levenberg damping that keeps it within a radius. */
    static double[] within(QuadraticModel model, StepBox box, double radius) {
        double[] step = within(model, box);
        if (Matrices.norm(step) <= radius) {
            return step;
        }
        double enough = Matrices.norm(model.gradient()) / radius;
        double tooLittle = DAMPING_RANGE * enough;
        for (int i = 0; i < BISECTIONS; i++) {
            double damping = Math.sqrt(enough) * Math.sqrt(tooLittle);
            if (Matrices.norm(within(model.damped(damping), box)) <= radius) {
                enough = damping;
            } else {
                tooLittle = damping;
            }
        }
        return within(model.damped(enough), box);
    }

    /** Returns the best step in the box. */
    static double[] within(QuadraticModel model, StepBox box) {
        int size = model.size();
        double[] step = new double[size];
        // The sign of the side at which a coordinate is held, or 0 if it is free.
        double[] held = new double[size];
        // No round raises the model, so the limit only ends cycles that rounding causes.
        for (int round = 0; round < 10 * size; round++) {
            int[] free = IntStream.range(0, size).filter(j -> held[j] == 0).toArray();
            double[] move = Matrices.scatter(newtonStep(model.restrict(step, free)), free, size);
            int blocked = box.firstBlocked(step, move);
            double room = box.room(blocked, step, move);
            step = box.clamp(Matrices.plus(step, Math.min(1, room), move));
            if (room < 1) {
                step[blocked] = box.side(blocked, move[blocked]);
                held[blocked] = Math.signum(move[blocked]);
            } else if (!releaseOne(held, model.gradientAt(step))) {
                break;
            }
        }
        return step;
    }

    private static double[] newtonStep(QuadraticModel model) {
        return Matrices.scaled(-1, OrderedCholesky.of(model.hessian(), 0).solve(model.gradient()));
    }

    /** Frees the held coordinate that is pulled hardest into the box, and tells whether there was one. */
    private static boolean releaseOne(double[] held, double[] gradient) {
        int hardest = 0;
        for (int j = 1; j < held.length; j++) {
            if (held[j] * gradient[j] > held[hardest] * gradient[hardest]) {
                hardest = j;
            }
        }
        if (held[hardest] * gradient[hardest] > 0) {
            held[hardest] = 0;
            return true;
        }
        return false;
    }
}
