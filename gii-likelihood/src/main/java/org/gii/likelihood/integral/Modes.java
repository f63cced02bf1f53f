package org.gii.likelihood.integral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.likelihood.tape.Tape;
import org.gii.likelihood.tape.TapeRun;

/**
 * Finds, for all units of a block at once, the mode of the draws given the outcomes, and the curvature there. It takes
 * Newton steps from 0, with differences of the exact slope as the Hessian. Any result gives a valid integral.
 */
final class Modes implements AutoCloseable {
    private static final int MOST_STEPS = 20;
    private static final int MOST_HALVINGS = 8;

    /** A unit is done once a step would gain less than this, a seventh of a posterior standard deviation. */
    private static final double SMALL_GAIN = 0.01;

    /** A step that promises more than this, as at a kink, is not taken on trust. */
    private static final double NEAR_MODE = 1;

    /** The step of the differences. A mode often lies on a kink, where a small one would find no width at all. */
    private static final double SMALL_DIFFERENCE = 1e-4;

    private static final double DIFFERENCE_AT_KINKS = 0.5;

    /** A posterior is taken as at most twice as wide as the prior, where it is flat or not concave. */
    private static final double LEAST_CURVATURE = 0.25;

    /** The prior makes a longer step a poor bet. */
    private static final double LONGEST_STEP = 3;

    private final TapeRun.Source source;
    private final double[][] draws;
    private final TapeRun values;
    private TapeRun slopes;
    private boolean masking;
    private final int dimension;
    private final int n;
    private final double difference;
    private final double[][] centre;
    private final double[][] slope;
    private final double[][] step;
    private final double[][][] moved;
    private final Proposal proposal;
    private final double[] height;
    private final double[] trial;
    private final double[] length;
    private final boolean[] done;
    private final double[][] lower;

    private Modes(TapeRun.Source source) {
        Tape tape = source.tape();
        int n = source.block().size();
        this.source = source;
        this.draws = Matrices.zeros(tape.dimension(), n);
        this.values = new TapeRun(source, 1, draws, Tape.Derivatives.NONE, false);
        this.slopes = new TapeRun(source, 1, draws, Tape.Derivatives.OF_DRAWS, false);
        this.dimension = tape.dimension();
        this.difference = tape.hasKinks() ? DIFFERENCE_AT_KINKS : SMALL_DIFFERENCE;
        this.n = n;
        proposal = Proposal.zeros(dimension, n);
        centre = IntStream.range(0, dimension).mapToObj(proposal::centre).toArray(double[][]::new);
        slope = Matrices.zeros(dimension, n);
        step = Matrices.zeros(dimension, n);
        moved = new double[dimension][dimension][n];

        height = new double[n];
        trial = new double[n];
        length = new double[n];
        done = new boolean[n];
        lower = Matrices.zeros(dimension, dimension);
    }

    /** Returns the proposal for a block. */
    static Proposal of(TapeRun.Source source) {
        try (Modes modes = new Modes(source)) {
            for (int steps = 0; modes.plan() && steps < MOST_STEPS; steps++) {
                modes.climb();
            }
            return modes.proposal;
        }
    }

    /** Returns the proposal after one whole Newton step from a centre near the mode, which is smooth in the parameters. */
    static Proposal refined(TapeRun.Source source, Proposal near) {
        try (Modes modes = new Modes(source)) {
            return modes.oneStepFrom(near);
        }
    }

    @Override
    public void close() {
        values.close();
        slopes.close();
    }

    private Proposal oneStepFrom(Proposal near) {
        for (int k = 0; k < dimension; k++) {
            System.arraycopy(near.centre(k), 0, centre[k], 0, n);
        }
        plan();
        for (int i = 0; i < n; i++) {
            double gain = newtonStep(i);
            for (int k = 0; gain > 0 && gain < NEAR_MODE && k < dimension; k++) {
                centre[k][i] += step[k][i];
            }
        }
        Arrays.fill(done, false);
        plan();
        return proposal;
    }

    /** Evaluates the log probability with its slopes at the present draws. */
    private double[] differentiate(double[][] out) {
        double[] value = slopes.evaluate();
        for (int k = 0; k < dimension; k++) {
            System.arraycopy(slopes.slope(k), 0, out[k], 0, n);
        }
        if (masking || Matrices.isFinite(out)) {
            return value;
        }
        masking = true;
        slopes.close();
        slopes = new TapeRun(source, 1, draws, Tape.Derivatives.OF_DRAWS, true);
        return differentiate(out);
    }

    /** Measures the curvature and sets each unit's step. Tells whether any is worth taking. */
    private boolean plan() {
        Arrays.fill(length, 0);
        place(height);
        Matrices.addTo(height, 1, differentiate(slope));
        for (int k = 0; k < dimension; k++) {
            double[] draw = draws[k];
            for (int i = 0; i < n; i++) {
                draw[i] += difference;
            }
            differentiate(moved[k]);
            System.arraycopy(centre[k], 0, draw, 0, n);
        }
        boolean any = false;
        for (int i = 0; i < n; i++) {
            if (!done[i]) {
                factorize(i);
                done[i] = !(newtonStep(i) > SMALL_GAIN);
                any |= !done[i];
            }
        }
        return any;
    }

    /** Sets the factor to the inverse of the transposed Cholesky factor of the posterior's curvature. */
    private void factorize(int i) {
        for (int k = 0; k < dimension; k++) {
            double explained = 0;
            for (int l = 0; l < k; l++) {
                lower[k][l] = (curvature(k, l, i) - Matrices.dot(lower[k], lower[l], l)) / lower[l][l];
                explained += lower[k][l] * lower[k][l];
            }
            double rest = 1 + curvature(k, k, i) - explained;
            if (!(rest > LEAST_CURVATURE && Double.isFinite(rest))) {
                Arrays.fill(lower[k], 0);
                rest = LEAST_CURVATURE;
            }
            lower[k][k] = Math.sqrt(rest);
        }
        for (int column = 0; column < dimension; column++) {
            for (int k = column; k >= 0; k--) {
                double rest = k == column ? 1 : 0;
                for (int l = k + 1; l <= column; l++) {
                    rest -= lower[l][k] * proposal.factor(l, column)[i];
                }
                proposal.factor(k, column)[i] = rest / lower[k][k];
            }
        }
    }

    private double curvature(int k, int l, int i) {
        return (slope[l][i] - moved[k][l][i] + slope[k][i] - moved[l][k][i]) / (2 * difference);
    }

    /** Sets a unit's step, and returns the gain that it promises. */
    private double newtonStep(int i) {
        double gain = 0;
        for (int k = 0; k < dimension; k++) {
            step[k][i] = 0;
        }
        for (int column = 0; column < dimension; column++) {
            double along = 0;
            for (int k = 0; k <= column; k++) {
                along += proposal.factor(k, column)[i] * (slope[k][i] - centre[k][i]);
            }
            gain += along * along / 2;
            for (int k = 0; k <= column; k++) {
                step[k][i] += proposal.factor(k, column)[i] * along;
            }
        }
        return Double.isFinite(gain) ? gain : 0;
    }

    /** Takes the steps, halving each until it leads uphill. A unit whose step never does stays where it is. */
    private void climb() {
        for (int i = 0; i < n; i++) {
            double longest = LONGEST_STEP;
            for (int k = 0; k < dimension; k++) {
                longest = Math.max(longest, Math.abs(step[k][i]));
            }
            length[i] = done[i] ? 0 : LONGEST_STEP / longest;
        }
        boolean open = true;
        for (int halvings = 0; open; halvings++) {
            place(trial);
            Matrices.addTo(trial, 1, values.evaluate());
            open = false;
            for (int i = 0; i < n; i++) {
                if (length[i] > 0 && trial[i] > height[i]) {
                    // At a kink the steps go on promising what they do not bring.
                    done[i] = trial[i] - height[i] < SMALL_GAIN && difference != SMALL_DIFFERENCE;
                    for (int k = 0; k < dimension; k++) {
                        centre[k][i] = draws[k][i];
                    }
                    length[i] = 0;
                } else if (length[i] > 0) {
                    done[i] = halvings == MOST_HALVINGS;
                    length[i] = done[i] ? 0 : length[i] / 2;
                    open |= !done[i];
                }
            }
        }
    }

    /** Sets the draws to the centres moved by their steps, and computes their log prior up to a constant. */
    private void place(double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < dimension; k++) {
            double[] draw = draws[k];
            for (int i = 0; i < n; i++) {
                draw[i] = length[i] > 0 ? centre[k][i] + length[i] * step[k][i] : centre[k][i];
                out[i] -= draw[i] * draw[i] / 2;
            }
        }
    }
}
