package org.gii.compute.program;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;

/** Inputs whose data are some columns, by the period of their cell, and whose one shock is the simulation's number. */
record GivenColumns(double[] scalars, double[]... columns) implements Inputs {
    static Expr cell(int index) {
        return Expr.of(new Node.Data("x", index));
    }

    @Override
    public int size() {
        return columns.length == 0 ? 1 : columns[0].length;
    }

    @Override
    public double scalar(int index) {
        return scalars[index];
    }

    @Override
    public void read(Node.Data cell, double[] out) {
        System.arraycopy(columns[cell.period()], 0, out, 0, size());
    }

    @Override
    public void draw(int simulation, double[][] shocks) {
        Arrays.fill(shocks[0], simulation);
    }

    /** Returns some results of code after some simulations, indexed by result and then by lane. */
    double[][] run(Code code, List<Integer> results, int simulations) {
        try (Machine machine = new Machine(new Program(code, results, false), ColumnMath.plain())) {
            machine.load(this);
            IntStream.range(0, simulations).forEach(m -> machine.simulate(this, m, Machine.NO_SUMS));
            machine.finish(this, Machine.NO_SUMS);
            return IntStream.range(0, results.size())
                    .mapToObj(r -> Arrays.copyOf(machine.result(r), size()))
                    .toArray(double[][]::new);
        }
    }
}
