package org.gii.dynamic;

import java.util.Arrays;
import org.gii.api.dynamic.Bellman;
import org.gii.api.expr.Node;
import org.gii.compute.program.Inputs;
import org.gii.compute.program.Program;

/** The inputs of a {@link ColumnFunction}: a column for each stand-in, and draws that are the same in every lane. */
final class LaneInputs implements Inputs {
    final double[][] places;
    int size;
    private final double[] scalars;
    final double[][] draws;

    /** Takes the draws by shock and then by simulation. */
    LaneInputs(int places, double[] scalars, double[][] draws) {
        this.places = new double[places][Program.BLOCK];
        this.scalars = scalars;
        this.draws = draws;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double scalar(int index) {
        return scalars[index];
    }

    @Override
    public void read(Node.Data cell, double[] out) {
        System.arraycopy(places[Bellman.placeOf(cell)], 0, out, 0, size);
    }

    @Override
    public void draw(int simulation, double[][] shocks) {
        for (int s = 0; s < shocks.length; s++) {
            Arrays.fill(shocks[s], 0, size, draws[s][simulation]);
        }
    }
}
