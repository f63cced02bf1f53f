package org.gii.cli.serve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.gii.api.model.BatchSimulator;
import org.jspecify.annotations.Nullable;

/** The host's simulator during one request. It is tested now and then for chance that does not come from the shocks. */
final class HostedSimulator {
    /** The test takes this many of a batch's individuals. */
    private static final int PROBED = 1024;

    /** Vectorised code may round an element differently in another place of an array. */
    private static final double ROUNDING = 1e-6;

    private final Host host;
    private final AtomicInteger batches = new AtomicInteger();
    private final AtomicLong calls = new AtomicLong();
    private volatile @Nullable String breach;

    HostedSimulator(Host host) {
        this.host = host;
    }

    Optional<String> breach() {
        return Optional.ofNullable(breach);
    }

    /** Returns the simulator for a model with some covariates, and some shocks that are the same in all periods. */
    BatchSimulator reading(List<String> covariates, Set<String> individual) {
        return inputs -> new BatchSimulator.Individuals() {
            private final Loaded whole = load(inputs, covariates, individual);
            private final Map<String, double[][]> probe = reversed(inputs);

            @Override
            public Map<String, double[][]> simulate(Map<String, Double> parameters) {
                Map<String, double[][]> outcomes = whole.simulate(parameters);
                // The first, second, fourth and so on, since a draw may matter only at some parameter values.
                if (Long.bitCount(calls.incrementAndGet()) == 1) {
                    try (Loaded again = load(probe, covariates, individual)) {
                        requireSame(reversed(outcomes), again.simulate(parameters), parameters);
                    }
                }
                return outcomes;
            }

            @Override
            public void close() {
                whole.close();
            }
        };
    }

    private Loaded load(Map<String, double[][]> inputs, List<String> covariates, Set<String> individual) {
        Map<String, Object> data = new LinkedHashMap<>();
        Map<String, Object> shocks = new LinkedHashMap<>();
        inputs.forEach((name, values) ->
                (covariates.contains(name) ? data : shocks).put(name, individual.contains(name) ? values[0] : values));
        double[][] any = inputs.values().iterator().next();
        int number = batches.incrementAndGet();
        host.tell(Map.of(
                "event",
                "load",
                "batch",
                number,
                "individuals",
                any[0].length,
                "periods",
                any.length,
                "covariates",
                data,
                "shocks",
                shocks));
        return new Loaded(number);
    }

    /** A search would pass over an ordinary failure as a point that is out of range, so this one cancels the request. */
    private void requireSame(
            Map<String, double[][]> first, Map<String, double[][]> second, Map<String, Double> parameters) {
        first.forEach((name, values) -> {
            double[][] again = second.getOrDefault(name, values);
            for (int t = 0; t < values.length; t++) {
                for (int i = 0; i < values[t].length; i++) {
                    double a = values[t][i];
                    double b = again[t][i];
                    if (Double.compare(a, b) != 0 && !(Math.abs(a - b) <= ROUNDING * (1 + Math.abs(a)))) {
                        breach =
                                "the simulator draws random numbers of its own, or lets one individual depend on others: at "
                                        + parameters + " the same covariates and shocks gave " + name + " = " + a
                                        + " and then " + b + ". Declare a shock for each draw, and use only those";
                        throw new CancellationException(breach);
                    }
                }
            }
        });
    }

    /** Returns the first individuals in reverse order, in which a generator with a fixed seed gives them other draws. */
    private static Map<String, double[][]> reversed(Map<String, double[][]> columns) {
        Map<String, double[][]> reversed = new LinkedHashMap<>();
        columns.forEach((name, periods) -> reversed.put(
                name,
                Arrays.stream(periods)
                        .map(values -> {
                            double[] some = new double[Math.min(PROBED, values.length)];
                            Arrays.setAll(some, i -> values[some.length - 1 - i]);
                            return some;
                        })
                        .toArray(double[][]::new)));
        return reversed;
    }

    /** A batch that the host holds. */
    private final class Loaded implements BatchSimulator.Individuals {
        private final int number;

        Loaded(int number) {
            this.number = number;
        }

        @Override
        public Map<String, double[][]> simulate(Map<String, Double> parameters) {
            if (breach != null) {
                throw new CancellationException(breach);
            }
            Message outcomes =
                    new Message(host.ask(Map.of("event", "simulate", "batch", number, "parameters", parameters))
                            .get("outcomes", Map.class));
            return outcomes.fields().keySet().stream()
                    .map(Object::toString)
                    .collect(Collectors.toMap(name -> name, name -> outcomes.get(name, double[][].class)));
        }

        @Override
        public void close() {
            host.tell(Map.of("event", "drop", "batch", number));
        }
    }
}
