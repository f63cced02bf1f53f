package org.gii.sml.ghk;

import java.util.Arrays;
import org.gii.api.column.ColumnMath;
import org.jspecify.annotations.Nullable;

/** Takes the coordinates in order, bounding each η given those before it. */
final class ForwardSweep {
    /** Lanes come in whole vectors, because an idle lane costs less than one left over. */
    private static final int VECTOR = 8;

    final int capacity;
    final Step[] steps;

    /** Each lane's share of the probability after a sweep. */
    final double[] shares;

    /** The log probability of each lane's signs, if the sweep sampled them. */
    final double[] logProposal;

    /** The number of lanes in the last sweep. */
    int lanes;

    private final ColumnMath math;
    private final GhkDraws draws;
    private final DrawWeights direct;
    private final DrawWeights logarithmic;
    private final double[][] uniforms;
    private final double[] equalLogWeights;
    private final double[] logWeights;
    private final double[] work;
    private boolean simulated;
    private int firstSignRow;

    ForwardSweep(GhkDraws draws, ColumnMath math) {
        this.draws = draws;
        this.math = math;
        capacity = (draws.count() + VECTOR - 1) / VECTOR * VECTOR;
        steps = new Step[draws.dimension()];
        Arrays.setAll(steps, t -> new Step(capacity));
        shares = new double[capacity];
        logProposal = new double[capacity];
        direct = new DirectWeights(math, capacity);
        logarithmic = new LogWeights(capacity);
        uniforms = new double[draws.rows()][capacity];
        for (double[] row : uniforms) {
            Arrays.fill(row, 0.5);
        }
        equalLogWeights = new double[capacity];
        Arrays.fill(equalLogWeights, draws.count(), capacity, Double.NEGATIVE_INFINITY);
        logWeights = new double[capacity];
        work = new double[capacity];
    }

    /** Returns the log probability. Hidden signs that are not given are sampled, and the value then means nothing. */
    double run(
            long unit,
            Rectangle rectangle,
            double[][] cholesky,
            double[][] shifts,
            @Nullable Signs signs,
            boolean slopes) {
        prepare(unit, rectangle, cholesky, signs);
        double logTotal = sweep(direct, rectangle, cholesky, shifts, signs, slopes);
        if (Double.isNaN(logTotal)) {
            logTotal = sweep(logarithmic, rectangle, cholesky, shifts, signs, slopes);
        }
        for (int t = 0; t < rectangle.dimension(); t++) {
            if (rectangle.kind(t) == Restriction.EXACT) {
                logTotal -= StrictMath.log(cholesky[t][t]);
            }
        }
        return simulated ? logTotal - StrictMath.log(draws.count()) : logTotal;
    }

    private void prepare(long unit, Rectangle rectangle, double[][] cholesky, @Nullable Signs signs) {
        int dimension = rectangle.dimension();
        int hidden = rectangle.count(Restriction.HIDDEN_SIGN);
        simulated = hidden > 0 || dependsOnAnInterval(rectangle, cholesky);
        lanes = simulated ? capacity : 1;
        int rows = 0;
        for (int t = 0; t < dimension; t++) {
            steps[t].drawn = simulated && rectangle.kind(t) != Restriction.EXACT && t < dimension - 1;
            steps[t].uniform = uniforms[rows];
            rows += steps[t].drawn ? 1 : 0;
        }
        firstSignRow = rows;
        draws.fill(unit, uniforms, signs == null ? rows + hidden : rows);
        if (signs == null) {
            System.arraycopy(equalLogWeights, 0, logWeights, 0, lanes);
        } else {
            math.subtract(equalLogWeights, signs.logProposal(), logWeights, lanes);
        }
    }

    private static boolean dependsOnAnInterval(Rectangle rectangle, double[][] cholesky) {
        for (int t = 1; t < rectangle.dimension(); t++) {
            for (int s = 0; s < t; s++) {
                if (cholesky[t][s] != 0 && rectangle.kind(s) != Restriction.EXACT) {
                    return true;
                }
            }
        }
        return false;
    }

    private double sweep(
            DrawWeights weights,
            Rectangle rectangle,
            double[][] cholesky,
            double[][] shifts,
            @Nullable Signs signs,
            boolean slopes) {
        weights.start(logWeights, lanes, slopes);
        Arrays.fill(logProposal, 0);
        int signRow = firstSignRow;
        for (int t = 0; t < rectangle.dimension(); t++) {
            Step step = steps[t];
            Restriction kind = rectangle.kind(t);
            standardize(t, rectangle, cholesky[t], shifts);
            switch (kind) {
                case BELOW, ABOVE -> {
                    Arrays.fill(step.side, 0, lanes, kind == Restriction.BELOW ? 1 : -1);
                    weights.oneSided(step);
                }
                case BETWEEN -> weights.twoSided(step);
                case EXACT -> {
                    System.arraycopy(step.end.z(), 0, step.eta, 0, lanes);
                    weights.exact(step);
                }
                case HIDDEN_SIGN -> {
                    if (signs == null) {
                        sampleSides(step, uniforms[signRow++]);
                    } else {
                        signs.copySides(t, step.side);
                    }
                    math.affine(-0.5, step.side, 0.5, step.indicator, lanes);
                    weights.oneSided(step);
                }
            }
            if (!simulated && kind != Restriction.EXACT) {
                step.eta[0] = slopes ? meanOfEta(step, kind) : 0;
            }
        }
        return weights.finish(shares);
    }

    /** Turns the bounds on a coordinate into bounds on its η. */
    private void standardize(int t, Rectangle rectangle, double[] row, double[][] shifts) {
        double[] mean = work;
        Arrays.fill(mean, 0, lanes, 0);
        for (int s = 0; s < t; s++) {
            math.scaleAdd(row[s], steps[s].eta, mean, mean, lanes);
            if (rectangle.kind(s) == Restriction.HIDDEN_SIGN) {
                math.scaleAdd(shifts[t][s], steps[s].indicator, mean, mean, lanes);
            }
        }
        Step step = steps[t];
        math.affine(-1 / row[t], mean, rectangle.bound(t) / row[t], step.end.z(), lanes);
        if (rectangle.kind(t) == Restriction.BETWEEN) {
            math.affine(-1 / row[t], mean, rectangle.lowerBound(t) / row[t], step.lowerEnd.z(), lanes);
            step.width = (rectangle.bound(t) - rectangle.lowerBound(t)) / row[t];
        }
    }

    private void sampleSides(Step step, double[] uniform) {
        math.normalCdf(step.end.z(), work, lanes);
        math.subtract(uniform, work, work, lanes);
        math.step(work, work, lanes);
        math.affine(-2, work, 1, step.side, lanes);
        math.multiply(step.side, step.end.z(), work, lanes);
        math.normalCdf(work, work, lanes);
        math.log(work, work, lanes);
        math.add(logProposal, work, logProposal, lanes);
    }

    /** An η on which nothing depends enters only the derivatives for L, and linearly, so its mean makes them exact. */
    private static double meanOfEta(Step step, Restriction kind) {
        return -step.end.logSlope()[0]
                - (kind == Restriction.BETWEEN ? step.lowerEnd.logSlope()[0] : 0);
    }
}
