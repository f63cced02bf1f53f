package org.gii.sml.ghk;

import java.util.Arrays;
import org.gii.api.column.ColumnMath;

/**
 * Carries derivatives from the last coordinate back to the first. An adjoint is the derivative of the log probability
 * with respect to one lane of a column.
 */
final class ReverseSweep {
    private final ColumnMath math;
    private final Step[] steps;
    private final double[] ones;
    private final double[][] etas;
    private final double[][] etaAdjoints;
    private final double[] adjoint;
    private final double[] lowerAdjoint;

    ReverseSweep(ColumnMath math, Step[] steps, int lanes) {
        this.math = math;
        this.steps = steps;
        ones = new double[lanes];
        Arrays.fill(ones, 1);
        etas = Arrays.stream(steps).map(step -> step.eta).toArray(double[][]::new);
        etaAdjoints = new double[steps.length][lanes];
        adjoint = new double[lanes];
        lowerAdjoint = new double[lanes];
    }

    /** Writes the gradient, given each of the n lanes' share of the probability. */
    void run(Rectangle rectangle, double[][] cholesky, double[] shares, int n, Gradient gradient) {
        gradient.reset(rectangle.dimension(), 0);
        for (int t = 0; t < rectangle.dimension(); t++) {
            Arrays.fill(etaAdjoints[t], 0, n, 0);
        }
        for (int t = rectangle.dimension() - 1; t >= 0; t--) {
            throughBounds(t, rectangle.kind(t), 1 / cholesky[t][t], shares, n, gradient);
            throughMean(t, rectangle, cholesky[t], n, gradient);
        }
    }

    /** Leaves in {@code adjoint} the adjoint of a move of all the bounds on η together. */
    private void throughBounds(int t, Restriction kind, double scale, double[] shares, int n, Gradient gradient) {
        Step step = steps[t];
        if (kind == Restriction.EXACT) {
            math.multiply(shares, step.eta, adjoint, n);
            math.subtract(etaAdjoints[t], adjoint, adjoint, n);
        } else {
            adjointOf(t, step.end, shares, adjoint, n);
        }
        double slope = scale * math.dot(adjoint, ones, n);
        double stretch = math.dot(adjoint, step.end.z(), n) + (kind == Restriction.EXACT ? 1 : 0);
        gradient.bound[t] = slope;
        gradient.upper[t] = kind == Restriction.BELOW || kind == Restriction.BETWEEN ? slope : 0;
        gradient.lower[t] = kind == Restriction.ABOVE ? slope : 0;
        if (kind == Restriction.BETWEEN) {
            adjointOf(t, step.lowerEnd, shares, lowerAdjoint, n);
            gradient.lower[t] = scale * math.dot(lowerAdjoint, ones, n);
            gradient.bound[t] += gradient.lower[t];
            stretch += math.dot(lowerAdjoint, step.lowerEnd.z(), n);
            math.add(adjoint, lowerAdjoint, adjoint, n);
        }
        gradient.cholesky[t][t] = -scale * stretch;
    }

    private void adjointOf(int t, Step.End end, double[] shares, double[] out, int n) {
        if (steps[t].drawn) {
            math.addProducts(shares, end.logSlope(), etaAdjoints[t], end.etaSlope(), out, n);
        } else {
            math.multiply(shares, end.logSlope(), out, n);
        }
    }

    private void throughMean(int t, Rectangle rectangle, double[] row, int n, Gradient gradient) {
        double scale = -1 / row[t];
        math.dots(adjoint, etas, t, gradient.cholesky[t], n);
        for (int s = 0; s < t; s++) {
            gradient.cholesky[t][s] *= scale;
            math.scaleAdd(scale * row[s], adjoint, etaAdjoints[s], etaAdjoints[s], n);
            if (rectangle.kind(s) == Restriction.HIDDEN_SIGN) {
                gradient.shift[t][s] = scale * math.dot(adjoint, steps[s].indicator, n);
            }
        }
    }
}
