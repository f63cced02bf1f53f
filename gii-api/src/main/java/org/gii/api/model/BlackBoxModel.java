package org.gii.api.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.gii.api.Bounds;
import org.gii.api.Names;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Routine;

/**
 * A model that is ordinary code: a set-up step for each parameter value, such as solving a dynamic program, and a
 * simulation of one individual. It needs no derivatives and no smoothing: the engine takes finite differences on common
 * draws, with steps wide enough to see past the jumps in the choices.
 *
 * <pre>{@code
 * Model probit = BlackBoxModel.builder()
 *         .parameter("b", 0, Bounds.NONE)
 *         .covariate("x")
 *         .shock("e", Distribution.NORMAL)
 *         .binary("y")
 *         .build(parameters -> {
 *             double b = parameters.get("b");
 *             return unit -> {
 *                 for (int t = 0; t < unit.periods(); t++) {
 *                     unit.observe("y", t, b * unit.get("x", t) + unit.get("e", t) > 0 ? 1 : 0);
 *                 }
 *             };
 *         });
 * }</pre>
 */
public final class BlackBoxModel implements Model {
    private final List<Parameter> parameters;
    private final Map<String, BiFunction<ModelBuilder, Period, Expr>> inputs;
    private final List<BlackBoxOutcomes.Output> outputs;
    private final Coder coder;

    /** Makes the routine for the number of periods that the data have. */
    private interface Coder {
        Routine routine(List<String> parameters, List<String> inputs, BlackBoxOutcomes outcomes);
    }

    /** The work that depends on the parameters alone. It is serializable so that it can run on a cluster. */
    @FunctionalInterface
    public interface SetUp extends Serializable {
        /** Returns the simulator for some parameter values, given by name. */
        Simulator at(Map<String, Double> parameters);
    }

    /** Simulates individuals at one parameter value. Several threads call it at once, so it changes no shared state. */
    @FunctionalInterface
    public interface Simulator {
        /** Simulates one individual. All chance must come from the declared shocks. */
        void simulate(Individual individual);
    }

    /** One individual's covariates, shocks and outcomes. It is valid only during the call that it is passed to. */
    public interface Individual {
        /** Returns the number of periods, all of which must be simulated, up to an exit if the model stops. */
        int periods();

        /** Returns a covariate or a shock. After a missing covariate, which reads as 0, the outcomes are not used. */
        double get(String name, int period);

        /** Records an outcome: 0 or 1, a level counted from 0, or a number. A selected outcome may be left out. */
        void observe(String name, int period, double value);
    }

    private BlackBoxModel(Builder from, Coder coder) {
        this.parameters = List.copyOf(from.parameters);
        this.inputs = new LinkedHashMap<>(from.inputs);
        this.outputs = List.copyOf(from.outputs);
        this.coder = coder;
    }

    /** Starts the declaration of a model. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public void define(ModelBuilder model) {
        List<Period> periods = model.periods();
        List<Expr> operands = new ArrayList<>();
        parameters.forEach(p -> operands.add(model.parameter(p.name(), p.start(), p.bounds())));
        List<Choice> complete = new ArrayList<>();
        Choice soFar = Choice.ALWAYS;
        for (Period t : periods) {
            for (BiFunction<ModelBuilder, Period, Expr> input : inputs.values()) {
                Expr value = input.apply(model, t);
                operands.add(value.orZero());
                soFar = soFar.and(value.isKnown());
            }
            complete.add(soFar);
        }
        Routine routine = coder.routine(
                parameters.stream().map(Parameter::name).toList(),
                List.copyOf(inputs.keySet()),
                new BlackBoxOutcomes(outputs, periods.size()));
        Expr[] shared = operands.toArray(Expr[]::new);
        for (Period t : periods) {
            for (int k = 0; k < outputs.size(); k++) {
                Expr raw = Expr.of(new Node.Call(routine, t.index() * outputs.size() + k), shared);
                BlackBoxOutcomes.Output output = outputs.get(k);
                Observation observation = observation(output, raw, complete.get(t.index()));
                if (output.column()) {
                    t.observe(observation);
                }
                output.stops().forEach(level -> t.stopWhen(observation.seen().and(isAt(observation, level))));
            }
        }
    }

    private static Choice isAt(Observation observation, int level) {
        if (observation.response() instanceof Response.Binary binary) {
            return level == 1 ? binary.choice() : binary.choice().not();
        }
        return observation.simulated().get(level).asChoice();
    }

    private static Observation observation(BlackBoxOutcomes.Output output, Expr raw, Choice complete) {
        Choice seen = output.selected() ? Expr.of(Operator.PRESENT, raw).asChoice() : Choice.ALWAYS;
        Expr value = complete.select(seen.select(raw, Choice.NEVER), Expr.constant(Double.NaN));
        if (output.levels().isEmpty()) {
            return Observation.continuous(output.name(), value, seen);
        } else if (output.levels().equals(Builder.BINARY)) {
            return Observation.binary(output.name(), value.asChoice()).seenWhere(seen);
        }
        return Observation.discrete(
                        output.name(), Category.numbered(value, output.levels().size()), output.levels())
                .seenWhere(seen);
    }

    /** Collects what a black box reads and writes. Declare the outcomes in the order in which they come about. */
    public static final class Builder {
        private static final List<String> BINARY = List.of("0", "1");

        private final List<Parameter> parameters = new ArrayList<>();
        private final Map<String, BiFunction<ModelBuilder, Period, Expr>> inputs = new LinkedHashMap<>();
        private final List<BlackBoxOutcomes.Output> outputs = new ArrayList<>();

        private Builder() {}

        /** Declares a parameter. */
        public Builder parameter(String name, double start, Bounds bounds) {
            parameters.add(new Parameter(name, start, bounds));
            return this;
        }

        /** Declares a numeric column of the data that the simulator reads. */
        public Builder covariate(String column) {
            return input(column, (model, t) -> t.covariate(column, t.column(column)));
        }

        /** Declares a shock that is drawn anew in each period. */
        public Builder shock(String name, Distribution distribution) {
            return input(name, (model, t) -> t.shock(name, distribution));
        }

        /** Declares a shock that an individual keeps in all periods. */
        public Builder individualShock(String name, Distribution distribution) {
            return input(name, (model, t) -> model.shock(name, distribution));
        }

        /** Declares an outcome of 0 or 1. */
        public Builder binary(String column) {
            return discrete(column, BINARY);
        }

        /** Declares an outcome with labelled levels. */
        public Builder discrete(String column, List<String> levels) {
            outputs.add(new BlackBoxOutcomes.Output(column, List.copyOf(levels), false));
            return this;
        }

        /** Declares an outcome that is a number. */
        public Builder continuous(String column) {
            return discrete(column, List.of());
        }

        /** Declares an outcome that is a number where the simulator records it, and missing in the data elsewhere. */
        public Builder selected(String column) {
            return selected(column, List.of());
        }

        /** Declares an outcome with labelled levels that is missing in the data where the simulator does not record it. */
        public Builder selected(String column, List<String> levels) {
            outputs.add(new BlackBoxOutcomes.Output(column, List.copyOf(levels), true));
            return this;
        }

        /**
         * Ends an individual's history with the period in which a binary outcome is 1. A name that has not been declared
         * is a choice that the simulator records in the same way, but that the data show only by the end of the rows.
         */
        public Builder stopWhen(String outcome) {
            if (outputs.stream().noneMatch(output -> output.name().equals(outcome))) {
                outputs.add(new BlackBoxOutcomes.Output(outcome, BINARY, false, false, List.of()));
            }
            return stopWhen(outcome, "1");
        }

        /** Ends an individual's history with the period in which a declared outcome is at a level. */
        public Builder stopWhen(String outcome, String level) {
            List<String> names =
                    outputs.stream().map(BlackBoxOutcomes.Output::name).toList();
            if (!names.contains(outcome)) {
                throw new IllegalArgumentException(Names.unknown("outcome", outcome, names));
            }
            BlackBoxOutcomes.Output output = outputs.get(names.indexOf(outcome));
            if (!output.levels().contains(level)) {
                throw new IllegalArgumentException(Names.unknown("level", level, output.levels()));
            }
            outputs.set(
                    names.indexOf(outcome), output.stoppingAt(output.levels().indexOf(level)));
            return this;
        }

        /** Returns the model. */
        public BlackBoxModel build(SetUp setUp) {
            return new BlackBoxModel(this, (names, read, written) -> new BlackBoxRoutine(names, read, written, setUp));
        }

        /** Returns the model with a simulator that takes many individuals at once. */
        public BlackBoxModel buildBatched(BatchSimulator simulator) {
            return new BlackBoxModel(this, (names, read, written) -> new BatchRoutine(names, read, written, simulator));
        }

        private Builder input(String name, BiFunction<ModelBuilder, Period, Expr> source) {
            if (inputs.putIfAbsent(name, source) != null) {
                throw new IllegalArgumentException("two covariates or shocks are named " + name);
            }
            return this;
        }
    }
}
