package org.gii.optim;

import org.gii.api.numeric.Matrices;
import org.jspecify.annotations.Nullable;

/** A quasi-Newton matrix, which learns the Hessian from the changes in the gradient. */
final class SecantCurvature implements HessianModel {
    /** A formula for the next matrix, which maps the step to the change in the gradient. Their product is positive. */
    @FunctionalInterface
    interface Update {
        double[][] apply(double[][] matrix, double[] step, double[] change);
    }

    /** The share of the curvature along a step that remains when the step finds none (Powell 1978). */
    private static final double SOFTENING = 0.2;

    private final Domain domain;
    private final Update update;
    private double @Nullable [][] matrix;
    private boolean fresh;

    SecantCurvature(Domain domain, Update update) {
        this.domain = domain;
        this.update = update;
    }

    @Override
    public double[][] at(Iterate current) {
        if (matrix != null) {
            return matrix;
        } else if (current.slope().curvature() != null) {
            return current.slope().curvature();
        }
        // With nothing known, the first step is as long as the point is large.
        double length = Math.max(Radius.UNIT, Matrices.norm(current.point()));
        return Matrices.scaled(Matrices.norm(current.gradient()) / length, Matrices.identity(current.point().length));
    }

    @Override
    public void moved(Iterate from, Iterate to) {
        double[] step = Matrices.minus(to.point(), from.point());
        double[] change = Matrices.minus(to.gradient(), from.gradient());
        double observed = Matrices.dot(step, change);
        double[][] before = matrix == null && from.slope().curvature() == null && observed > 0
                ? Matrices.scaled(observed / Matrices.dot(step, step), Matrices.identity(step.length))
                : new QuadraticModel(from.gradient(), at(from)).definite().hessian();
        double[] expectedChange = Matrices.times(before, step);
        double expected = Matrices.dot(step, expectedChange);
        // Only a search that was cut short, as by a bound, can find no curvature.
        if (observed <= 1e-10 * expected) {
            double weight = (1 - SOFTENING) * expected / (expected - observed);
            change = Matrices.plus(expectedChange, weight, Matrices.minus(change, expectedChange));
        }
        double[][] after = update.apply(before, step, change);
        matrix = Matrices.isFinite(after) ? after : before;
        fresh = false;
    }

    @Override
    public boolean refresh(Iterate current) {
        double[][] given = current.slope().curvature();
        if (fresh || (matrix == null && given != null)) {
            return false;
        }
        matrix = given != null ? given : Spectrum.convex(DifferenceHessian.at(domain, current));
        fresh = true;
        return true;
    }
}
