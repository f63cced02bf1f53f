package org.gii.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gii.api.Names;
import org.gii.api.expr.Routine;

/** Runs a black box for each individual of a block, and holds it to its contract. Columns go period by period. */
record BlackBoxRoutine(
        List<String> parameterNames, List<String> inputNames, BlackBoxOutcomes outcomes, BlackBoxModel.SetUp setUp)
        implements Routine {

    @Override
    public int parameters() {
        return parameterNames.size();
    }

    @Override
    public int outputs() {
        return outcomes.columns();
    }

    @Override
    public Prepared prepare(double[] values) {
        Map<String, Double> named = BlackBoxOutcomes.named(parameterNames, values);
        BlackBoxModel.Simulator simulator = BlackBoxOutcomes.blaming(named, () -> setUp.at(named));
        return (inputs, outputs, n) ->
                BlackBoxOutcomes.blaming(named, () -> run(simulator, new Cursor(inputs, outputs), n));
    }

    private double[][] run(BlackBoxModel.Simulator simulator, Cursor cursor, int n) {
        for (double[] column : cursor.outputs) {
            Arrays.fill(column, 0, n, Double.NaN);
        }
        for (cursor.unit = 0; cursor.unit < n; cursor.unit++) {
            simulator.simulate(cursor);
        }
        outcomes.settle(cursor.outputs, n);
        return cursor.outputs;
    }

    /** The view of one individual after another. It hands out copies of numbers, so the data cannot be changed. */
    private final class Cursor implements BlackBoxModel.Individual {
        private final String[] readable = inputNames.toArray(String[]::new);
        private final String[] writable =
                outcomes.list().stream().map(BlackBoxOutcomes.Output::name).toArray(String[]::new);
        private final int periods = outcomes.periods();
        private final double[][] inputs;
        final double[][] outputs;
        int unit;

        Cursor(double[][] inputs, double[][] outputs) {
            this.inputs = inputs;
            this.outputs = outputs;
        }

        @Override
        public int periods() {
            return periods;
        }

        @Override
        public double get(String name, int period) {
            return inputs[
                    Objects.checkIndex(period, periods) * readable.length
                            + indexOf(readable, name, "covariate or shock")][
                    unit];
        }

        @Override
        public void observe(String name, int period, double value) {
            int k = indexOf(writable, name, "outcome");
            if (Double.isNaN(value)) {
                throw new IllegalArgumentException("it gave " + value + " for " + name + " in period " + period);
            }
            outputs[Objects.checkIndex(period, periods) * writable.length + k][unit] = value;
        }

        private static int indexOf(String[] names, String name, String kind) {
            for (int k = 0; k < names.length; k++) {
                if (names[k].equals(name)) {
                    return k;
                }
            }
            throw new IllegalArgumentException(Names.unknown(kind, name, List.of(names)));
        }
    }
}
