package org.gii.compute.program;

import org.gii.api.expr.Node;
import org.gii.api.expr.Routine;

/** What a program reads for one block of individuals. */
public interface Inputs {
    /** Returns the number of individuals. */
    int size();

    /** Returns a parameter or an inverse bandwidth. */
    double scalar(int index);

    /** Fills a column with a cell of the data. */
    void read(Node.Data cell, double[] out);

    /** Fills a column with the sampling weights. */
    void readWeights(double[] out);

    /** Fills one column for each shock, in order, with the draws of a simulation. */
    void draw(int simulation, double[][] shocks);

    /** Returns a routine after its set-up step, which is done once for all blocks, for the simulation that is running. */
    Routine.Prepared prepared(Routine routine, double[] parameters, int simulation);
}
