package org.gii.api.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gii.api.Names;
import org.gii.api.expr.Routine;
import org.gii.api.plugin.PluginException;

/** Runs a black box for each individual of a block, and holds it to its contract. Columns go period by period. */
record BlackBoxRoutine(
        List<String> parameterNames,
        List<String> inputNames,
        List<Output> outcomes,
        int periods,
        BlackBoxModel.SetUp setUp)
        implements Routine {
    /**
     * An outcome.
     *
     * @param levels its labels, or none if it is a number
     * @param selected whether it may be left unrecorded
     * @param column whether the data record it
     * @param stops the levels with which a history ends
     */
    record Output(String name, List<String> levels, boolean selected, boolean column, List<Integer> stops)
            implements Serializable {
        Output(String name, List<String> levels, boolean selected) {
            this(name, levels, selected, true, List.of());
        }

        Output stoppingAt(int level) {
            return new Output(
                    name,
                    levels,
                    selected,
                    column,
                    Stream.concat(stops.stream(), Stream.of(level)).distinct().toList());
        }

        boolean admits(double value) {
            return levels.isEmpty()
                    ? Double.isFinite(value)
                    : value >= 0 && value < levels.size() && value == (int) value;
        }
    }

    @Override
    public int parameters() {
        return parameterNames.size();
    }

    @Override
    public int outputs() {
        return outcomes.size() * periods;
    }

    @Override
    public Prepared prepare(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int j = 0; j < values.length; j++) {
            named.put(parameterNames.get(j), values[j]);
        }
        BlackBoxModel.Simulator simulator;
        try {
            simulator = setUp.at(Collections.unmodifiableMap(named));
        } catch (RuntimeException e) {
            throw failure(named, e);
        }
        return (inputs, outputs, n) -> {
            try {
                run(simulator, new Cursor(inputs, outputs), n);
            } catch (RuntimeException e) {
                throw failure(named, e);
            }
        };
    }

    private void run(BlackBoxModel.Simulator simulator, Cursor cursor, int n) {
        for (double[] column : cursor.outputs) {
            Arrays.fill(column, 0, n, Double.NaN);
        }
        boolean stops = outcomes.stream().anyMatch(outcome -> !outcome.stops().isEmpty());
        for (cursor.unit = 0; cursor.unit < n; cursor.unit++) {
            simulator.simulate(cursor);
            if (stops) {
                fillAfterExit(cursor.outputs, cursor.unit);
            }
        }
        for (int k = 0; k < cursor.outputs.length; k++) {
            Output outcome = outcomes.get(k % outcomes.size());
            for (int i = 0; i < n && !outcome.selected(); i++) {
                if (Double.isNaN(cursor.outputs[k][i])) {
                    throw new IllegalStateException(
                            "it did not observe " + outcome.name() + " in period " + k / outcomes.size());
                }
            }
        }
    }

    /** Nothing after an exit is used, so the simulator may return there. */
    private void fillAfterExit(double[][] outputs, int unit) {
        int end = outputs.length;
        for (int k = 0; k < outputs.length; k++) {
            double value = outputs[k][unit];
            if (k >= end) {
                outputs[k][unit] = Double.isNaN(value) ? 0 : value;
            } else if (!Double.isNaN(value)
                    && outcomes.get(k % outcomes.size()).stops().contains((int) value)) {
                end = (k / outcomes.size() + 1) * outcomes.size();
            }
        }
    }

    private static PluginException failure(Map<String, Double> parameters, RuntimeException cause) {
        return new PluginException("failed at " + parameters + ": " + cause, cause);
    }

    /** The view of one individual after another. It hands out copies of numbers, so the data cannot be changed. */
    private final class Cursor implements BlackBoxModel.Individual {
        private final String[] readable = inputNames.toArray(String[]::new);
        private final String[] writable = outcomes.stream().map(Output::name).toArray(String[]::new);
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
            if (!outcomes.get(k).admits(value)) {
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
