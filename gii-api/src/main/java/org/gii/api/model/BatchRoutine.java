package org.gii.api.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.expr.Routine;

/** Runs a {@link BatchSimulator}, and holds it to its contract. Columns go period by period. */
record BatchRoutine(
        List<String> parameterNames, List<String> inputNames, BlackBoxOutcomes outcomes, BatchSimulator simulator)
        implements Routine.Batched {
    @Override
    public int parameters() {
        return parameterNames.size();
    }

    @Override
    public int outputs() {
        return outcomes.columns();
    }

    @Override
    public Batch load(double[][] inputs, int n) {
        Map<String, double[][]> named = new LinkedHashMap<>();
        for (String name : inputNames) {
            int place = named.size();
            named.put(
                    name,
                    IntStream.range(0, outcomes.periods())
                            .mapToObj(t -> inputs[t * inputNames.size() + place])
                            .toArray(double[][]::new));
        }
        BatchSimulator.Individuals individuals = simulator.load(named);
        return new Batch() {
            @Override
            public double[][] run(double[] values) {
                Map<String, Double> parameters = BlackBoxOutcomes.named(parameterNames, values);
                return BlackBoxOutcomes.blaming(parameters, () -> columns(individuals.simulate(parameters), n));
            }

            @Override
            public void close() {
                individuals.close();
            }
        };
    }

    private double[][] columns(Map<String, double[][]> simulated, int n) {
        double[][] columns = new double[outputs()][];
        int count = outcomes.list().size();
        for (int k = 0; k < count; k++) {
            String name = outcomes.list().get(k).name();
            double[][] values = simulated.get(name);
            if (values == null
                    || values.length != outcomes.periods()
                    || Arrays.stream(values).anyMatch(period -> period.length != n)) {
                throw new IllegalStateException("it did not give " + name + " for " + outcomes.periods()
                        + " periods and " + n + " individuals");
            }
            for (int t = 0; t < values.length; t++) {
                columns[t * count + k] = values[t];
            }
        }
        outcomes.settle(columns, n);
        return columns;
    }
}
