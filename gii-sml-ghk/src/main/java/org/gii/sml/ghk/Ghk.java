package org.gii.sml.ghk;

import java.util.Arrays;
import org.gii.api.InputException;
import org.gii.api.column.ColumnMath;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the log probability that Z = Lη lies in a rectangle, where η is standard normal and L is lower triangular
 * with a positive diagonal. The simulated probability is unbiased and smooth in the bounds and in L, and its logarithm
 * is computed without underflow. The simulation is noisiest where many correlated coordinates are all far out.
 *
 * <p>Only the lower triangle of the leading rows of L is read, so one factor serves rectangles of any smaller
 * dimension. If no coordinate depends on an earlier one that is known only to an interval, nothing is drawn, and the
 * value and the gradient are those of the true probability. Otherwise the gradient is that of the simulated value.
 *
 * <p>An instance is a workspace for one thread, and evaluating allocates nothing. The result depends only on the
 * arguments and the draws.
 */
public final class Ghk {
    private static final double[][] NO_SHIFTS = {};

    private final GhkDraws draws;
    private final ForwardSweep forward;
    private final ReverseSweep reverse;

    /** Makes a workspace that simulates with the given draws, for instance on {@link ColumnMath#fastest()}. */
    public Ghk(GhkDraws draws, ColumnMath math) {
        this.draws = draws;
        forward = new ForwardSweep(draws, math);
        reverse = new ReverseSweep(math, forward.steps, forward.capacity);
    }

    /**
     * Returns the log probability of a rectangle, times the density of any coordinates observed exactly.
     *
     * @param unit picks the draws; give each term of a likelihood a number of its own, and keep it between evaluations
     * @param gradient receives the derivatives, unless it is null
     */
    public double logProbability(long unit, Rectangle rectangle, double[][] cholesky, @Nullable Gradient gradient) {
        if (rectangle.count(Restriction.HIDDEN_SIGN) > 0) {
            throw new InputException(
                    "the rectangle of unit " + unit + " has hidden signs; pass the result of sampleSigns");
        }
        return evaluate(unit, rectangle, cholesky, NO_SHIFTS, null, gradient);
    }

    /**
     * Samples the hidden signs of a unit from their conditional probabilities at reference values of the arguments.
     * Here Z = Lη + Bd, where d[s] is 1 if a hidden coordinate s exceeds its threshold and 0 if not.
     *
     * @param shifts B, of which B[t][s] is read for each hidden s &lt; t
     */
    public Signs sampleSigns(long unit, Rectangle rectangle, double[][] cholesky, double[][] shifts) {
        check(rectangle, cholesky);
        if (!Double.isFinite(forward.run(unit, rectangle, cholesky, shifts, null, false)) || rectangle.isEmpty()) {
            throw new InputException(
                    "unit " + unit
                            + " has no positive probability at the reference values, so its signs cannot be sampled; choose other values");
        }
        return new Signs(unit, rectangle, forward.steps, forward.logProposal.clone());
    }

    /**
     * Returns the log probability of a rectangle with hidden signs. The signs stay as they were sampled, and each draw
     * is weighted by their probability now over their probability then, which keeps the result smooth. It grows noisy
     * far from the reference values.
     *
     * @param shifts B, as in {@link #sampleSigns}
     * @param gradient receives the derivatives, unless it is null
     */
    public double logProbability(
            Signs signs, Rectangle rectangle, double[][] cholesky, double[][] shifts, @Nullable Gradient gradient) {
        signs.requireFit(rectangle, forward.capacity);
        return evaluate(signs.unit(), rectangle, cholesky, shifts, signs, gradient);
    }

    private double evaluate(
            long unit,
            Rectangle rectangle,
            double[][] cholesky,
            double[][] shifts,
            @Nullable Signs signs,
            @Nullable Gradient gradient) {
        check(rectangle, cholesky);
        double value = rectangle.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : forward.run(unit, rectangle, cholesky, shifts, signs, gradient != null);
        if (gradient != null) {
            if (Double.isFinite(value)) {
                reverse.run(rectangle, cholesky, forward.shares, forward.lanes, gradient);
            } else {
                gradient.reset(rectangle.dimension(), Double.NaN);
            }
        }
        return value;
    }

    private void check(Rectangle rectangle, double[][] cholesky) {
        int dimension = rectangle.dimension();
        if (dimension > draws.dimension() || dimension > cholesky.length) {
            throw new InputException(
                    "the rectangle has " + dimension + " coordinates, but the draws have " + draws.dimension()
                            + " and the Cholesky factor " + cholesky.length + "; both need at least as many");
        }
        for (int t = 0; t < dimension; t++) {
            if (cholesky[t].length <= t || cholesky[t][t] <= 0) {
                throw new InputException("row " + t + " of the Cholesky factor is " + Arrays.toString(cholesky[t])
                        + "; it needs a positive element on the diagonal");
            }
        }
    }
}
