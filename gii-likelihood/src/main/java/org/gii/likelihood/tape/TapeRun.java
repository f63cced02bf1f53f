package org.gii.likelihood.tape;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Node;
import org.gii.compute.program.Inputs;
import org.gii.compute.program.Machine;

/**
 * Runs a tape on one block, for one value of the draws after another. A lane is a unit with one value of the draws. A block
 * of few units is laid out several times, so that lane {@code copy * size + unit} gets other draws in each copy.
 */
public final class TapeRun implements AutoCloseable {
    private final Source source;
    private final double[][] draws;
    private final Machine machine;
    private final TapeInputs lanes;
    private final int firstMean;
    private final int firstTilt;
    private BiConsumer<double[], double[]> weighing = (value, weights) -> {};
    private int evaluations;

    /**
     * A tape with its inputs.
     *
     * @param firstInput the place of the first among the block's statistics
     */
    public record Source(Tape tape, Statistics.Block block, int firstInput) {}

    /**
     * Computes what no draw changes.
     *
     * @param draws a column for each draw, which the caller fills before each evaluation
     * @param masking whether a branch that is not taken may be undefined
     */
    public TapeRun(Source source, int copies, double[][] draws, Tape.Derivatives derivatives, boolean masking) {
        this.source = source;
        this.draws = draws;
        this.lanes = new TapeInputs(copies);
        this.firstMean = 1 + (derivatives == Tape.Derivatives.OF_BOTH ? draws.length : 0);
        this.firstTilt = firstMean + source.tape().movingInputs().length;
        this.machine = new Machine(
                source.tape().program(derivatives, masking), source.block().math());
        machine.load(lanes);
    }

    /** Returns the value at the present draws, in a column that the next call overwrites. */
    public double[] evaluate() {
        machine.simulate(lanes, evaluations++, Machine.NO_SUMS);
        return machine.result(0);
    }

    /** Evaluates weighted derivatives, with a function that takes the value and fills in the weights. */
    public void accumulate(BiConsumer<double[], double[]> weights) {
        weighing = weights;
        machine.simulate(lanes, evaluations++, Machine.NO_SUMS);
    }

    /** Returns the last evaluation's derivative with respect to a draw, times any weight. */
    public double[] slope(int draw) {
        return machine.result(1 + draw);
    }

    /** Multiplies what one lane has gathered. */
    public void rescale(int lane, double factor) {
        machine.rescale(lane, factor);
    }

    /** Completes the means after the last draws, and returns the number of evaluations over which they are taken. */
    public int finish() {
        machine.finish(lanes, Machine.NO_SUMS);
        return evaluations;
    }

    /** Returns the mean weighted derivative for one of the {@link Tape#movingInputs}. */
    public double[] inputMean(int index) {
        return machine.result(firstMean + index);
    }

    /** Returns that for one of the {@link Tape#tilts}. */
    public double[] tiltMean(int index) {
        return machine.result(firstTilt + index);
    }

    @Override
    public void close() {
        machine.close();
    }

    private final class TapeInputs implements Inputs {
        private final int units = source.block().size();
        private final int copies;

        TapeInputs(int copies) {
            this.copies = copies;
        }

        @Override
        public int size() {
            return copies * units;
        }

        @Override
        public void read(Node.Data cell, double[] out) {
            if (!cell.variable().equals(Tape.INPUT)) {
                Arrays.fill(out, 0, size(), 0);
                return;
            }
            double[] column = source.block().values(source.firstInput() + cell.period());
            for (int copy = 0; copy < copies; copy++) {
                System.arraycopy(column, 0, out, copy * units, units);
            }
        }

        @Override
        public void draw(int simulation, double[][] shocks) {
            for (int k = 0; k < shocks.length; k++) {
                System.arraycopy(draws[k], 0, shocks[k], 0, size());
            }
        }

        @Override
        public void weigh(double[] value, double[] weights) {
            weighing.accept(value, weights);
        }
    }
}
