package org.gii.api.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gii.api.plugin.PluginException;

/** The outcomes that a black box has declared, and the contract to which it is held. Columns go period by period. */
record BlackBoxOutcomes(List<Output> list, int periods) implements Serializable {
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
    }

    int columns() {
        return list.size() * periods;
    }

    /** Checks what was simulated for n individuals. Nothing after an exit is used, so that is set to 0. */
    void settle(double[][] columns, int n) {
        if (list.stream().anyMatch(outcome -> !outcome.stops().isEmpty())) {
            for (int unit = 0; unit < n; unit++) {
                clearAfterExit(columns, unit);
            }
        }
        for (int k = 0; k < columns.length; k++) {
            Output outcome = list.get(k % list.size());
            double[] column = columns[k];
            int levels = outcome.levels().size();
            for (int i = 0; i < n; i++) {
                double value = column[i];
                boolean valid =
                        levels == 0 ? Double.isFinite(value) : value >= 0 && value < levels && value == (int) value;
                if (!valid && !(outcome.selected() && Double.isNaN(value))) {
                    throw new IllegalStateException(
                            (Double.isNaN(value) ? "it did not observe " : "it gave " + value + " for ")
                                    + outcome.name() + " in period " + k / list.size());
                }
            }
        }
    }

    private void clearAfterExit(double[][] columns, int unit) {
        int end = columns.length;
        for (int k = 0; k < columns.length; k++) {
            double value = columns[k][unit];
            if (k >= end) {
                columns[k][unit] = 0;
            } else if (!Double.isNaN(value) && list.get(k % list.size()).stops().contains((int) value)) {
                end = (k / list.size() + 1) * list.size();
            }
        }
    }

    /** Runs a black box's code, and names the parameter values if it fails. */
    static <T> T blaming(Map<String, Double> parameters, Supplier<T> code) {
        try {
            return code.get();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new PluginException("failed at " + parameters + ": " + e, e);
        }
    }

    static Map<String, Double> named(List<String> names, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int j = 0; j < values.length; j++) {
            named.put(names.get(j), values[j]);
        }
        return Collections.unmodifiableMap(named);
    }
}
