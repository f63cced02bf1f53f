package org.gii.compute.program;

import java.util.Arrays;
import org.gii.api.expr.Node;
import org.gii.api.expr.Routine;

/** What a program reads for one block of individuals. */
public interface Inputs {
    /** Returns the number of individuals. */
    int size();

    /** Returns a parameter or an inverse bandwidth. */
    default double scalar(int index) {
        throw new IllegalStateException("these inputs have no scalars");
    }

    /** Fills a column with a cell of the data. */
    void read(Node.Data cell, double[] out);

    /** Fills a column with the sampling weights. */
    default void readWeights(double[] out) {
        Arrays.fill(out, 0, size(), 1);
    }

    /** Fills one column for each shock, in order, with the draws of a simulation. */
    void draw(int simulation, double[][] shocks);

    /** Returns a routine after its set-up step, which is done once for all blocks, for the simulation that is running. */
    default Routine.Prepared prepared(Routine routine, double[] parameters, int simulation) {
        return routine.prepare(parameters);
    }

    /** Gives a simulation its weights from one of its values, for a program with a {@link Code#seed}. They may share a column. */
    default void weigh(double[] value, double[] weights) {
        Arrays.fill(weights, 0, size(), 1);
    }
}
