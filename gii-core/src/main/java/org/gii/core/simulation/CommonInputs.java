package org.gii.core.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.gii.api.expr.Node;
import org.gii.api.expr.Routine;
import org.gii.compute.program.Inputs;

/** One block's inputs at one parameter value after another. It keeps the data and the draws, which they all share. */
final class CommonInputs implements Inputs {
    private final Map<Node.Data, double[]> data = new HashMap<>();
    private final Map<Integer, double[][]> draws = new HashMap<>();
    private Inputs current;

    CommonInputs(Inputs first) {
        this.current = first;
    }

    /** Goes on to the same block at another parameter value. */
    void moveTo(Inputs next) {
        current = next;
    }

    @Override
    public int size() {
        return current.size();
    }

    @Override
    public double scalar(int index) {
        return current.scalar(index);
    }

    @Override
    public void read(Node.Data cell, double[] out) {
        double[] kept = data.get(cell);
        if (kept == null) {
            current.read(cell, out);
            data.put(cell, Arrays.copyOf(out, size()));
        } else {
            System.arraycopy(kept, 0, out, 0, kept.length);
        }
    }

    @Override
    public void readWeights(double[] out) {
        current.readWeights(out);
    }

    @Override
    public void draw(int simulation, double[][] shocks) {
        double[][] kept = draws.get(simulation);
        if (kept == null) {
            current.draw(simulation, shocks);
            kept = new double[shocks.length][];
            Arrays.setAll(kept, s -> Arrays.copyOf(shocks[s], size()));
            draws.put(simulation, kept);
        } else {
            for (int s = 0; s < shocks.length; s++) {
                System.arraycopy(kept[s], 0, shocks[s], 0, kept[s].length);
            }
        }
    }

    @Override
    public Routine.Prepared prepared(Routine routine, double[] parameters, int simulation) {
        return current.prepared(routine, parameters, simulation);
    }
}
