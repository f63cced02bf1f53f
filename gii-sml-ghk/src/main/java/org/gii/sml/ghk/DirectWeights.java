package org.gii.sml.ghk;

import java.util.Arrays;
import org.gii.api.column.ColumnMath;

/** Weights as plain products, a column at a time. This is fast, and gives up where it would lose accuracy. */
final class DirectWeights implements DrawWeights {
    /** Probabilities are raised to this, so that a hopeless lane stays finite. */
    private static final double FLOOR = 1e-280;

    /** Above this share of the starting weight, lanes that met the floor or underflowed count for nothing. */
    private static final double LEAST_TOTAL = 1e-250;

    /** In a narrower interval the difference of two probabilities keeps too few digits. */
    private static final double LEAST_WIDTH = 1e-3;

    private final ColumnMath math;
    private final double[] ones;
    private final double[] floor;
    private final double[] weights;
    private final double[] probability;
    private final double[] first;
    private final double[] second;
    private final double[] third;
    private int n;
    private boolean slopes;
    private double leastTotal;

    DirectWeights(ColumnMath math, int lanes) {
        this.math = math;
        ones = new double[lanes];
        floor = new double[lanes];
        weights = new double[lanes];
        probability = new double[lanes];
        first = new double[lanes];
        second = new double[lanes];
        third = new double[lanes];
        Arrays.fill(ones, 1);
        Arrays.fill(floor, FLOOR);
    }

    @Override
    public void start(double[] logWeights, int n, boolean slopes) {
        this.n = n;
        this.slopes = slopes;
        math.exp(logWeights, weights, n);
        leastTotal = LEAST_TOTAL * math.dot(weights, ones, n);
    }

    @Override
    public void oneSided(Step step) {
        math.multiply(step.side, step.end.z(), probability, n);
        cdf(probability, step.end);
        weigh();
        if (step.drawn) {
            math.multiply(step.uniform, probability, step.eta, n);
            draw(step, step.side);
        }
        if (slopes) {
            recordSlopes(step, step.end, step.side, step.uniform);
        }
    }

    @Override
    public void twoSided(Step step) {
        if (step.width < LEAST_WIDTH) {
            leastTotal = Double.POSITIVE_INFINITY;
        }
        // An interval above zero is mirrored, because Φ is relatively accurate only in the lower tail.
        double[] start = first;
        double[] span = second;
        double[] mirror = third;
        for (int i = 0; i < n; i++) {
            mirror[i] = Math.copySign(1, -step.lowerEnd.z()[i] - step.end.z()[i]);
        }
        math.multiply(mirror, step.lowerEnd.z(), start, n);
        math.multiply(mirror, step.end.z(), probability, n);
        cdf(start, step.lowerEnd);
        cdf(probability, step.end);
        math.subtract(probability, start, span, n);
        math.multiply(mirror, span, probability, n);
        if (step.drawn) {
            math.multiplyAdd(step.uniform, span, start, step.eta, n);
            math.max(step.eta, floor, step.eta, n);
            draw(step, mirror);
        }
        weigh();
        if (slopes) {
            recordSlopes(step, step.end, ones, step.uniform);
            math.affine(-1, ones, 0, second, n);
            math.subtract(ones, step.uniform, third, n);
            recordSlopes(step, step.lowerEnd, second, third);
        }
    }

    @Override
    public void exact(Step step) {
        math.normalDensity(step.end.z(), probability, n);
        weigh();
    }

    @Override
    public double finish(double[] shares) {
        double total = math.dot(weights, ones, n);
        math.affine(1 / total, weights, 0, shares, n);
        return total > leastTotal ? StrictMath.log(total) : Double.NaN;
    }

    /** Applies Φ in place, and leaves the density where the end's slope will be made from it. */
    private void cdf(double[] column, Step.End end) {
        if (slopes) {
            math.normalCdfAndDensity(column, column, end.logSlope(), n);
        } else {
            math.normalCdf(column, column, n);
        }
    }

    private void weigh() {
        math.max(probability, floor, probability, n);
        math.multiply(weights, probability, weights, n);
    }

    /** Turns the probabilities held in η into its values. */
    private void draw(Step step, double[] side) {
        math.normalQuantile(step.eta, step.eta, n);
        math.multiply(side, step.eta, step.eta, n);
    }

    /** The pull is the weight of Φ(z) in Φ(η), so that dη/dz is the pull times φ(z) / φ(η). */
    private void recordSlopes(Step step, Step.End end, double[] side, double[] pull) {
        double[] density = end.logSlope();

        if (step.drawn) {
            math.normalDensity(step.eta, first, n);
            math.divide(density, first, first, n);
            math.multiply(pull, first, end.etaSlope(), n);
        }
        math.divide(density, probability, density, n);
        math.multiply(side, density, end.logSlope(), n);
    }
}
