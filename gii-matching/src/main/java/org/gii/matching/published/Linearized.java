package org.gii.matching.published;

import org.gii.api.numeric.Matrices;

/** A function of some sums, with its gradient in them. */
public record Linearized(double value, double[] gradient) {
    /** Returns one of the sums itself. */
    static Linearized of(double[] sums, int index) {
        return new Linearized(sums[index], Matrices.scatter(new double[] {1}, new int[] {index}, sums.length));
    }

    Linearized minus(Linearized other) {
        return new Linearized(value - other.value, Matrices.minus(gradient, other.gradient));
    }

    Linearized times(Linearized other) {
        return new Linearized(
                value * other.value, Matrices.plus(Matrices.scaled(other.value, gradient), value, other.gradient));
    }

    Linearized over(Linearized other) {
        double ratio = value / other.value;
        return new Linearized(ratio, Matrices.scaled(1 / other.value, Matrices.plus(gradient, -ratio, other.gradient)));
    }

    /** Returns the root of a variance, which rounding may have left a little below 0. */
    Linearized sqrt() {
        double root = Math.sqrt(Math.max(0, value));
        return new Linearized(root, Matrices.scaled(root > 0 ? 0.5 / root : 0, gradient));
    }
}
