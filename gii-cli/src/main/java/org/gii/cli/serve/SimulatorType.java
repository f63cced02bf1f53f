package org.gii.cli.serve;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Panel;
import org.gii.api.expr.Distribution;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.jspecify.annotations.Nullable;

/** The model whose simulator is a function in the host. A spec says what that reads and writes, and never where it is. */
final class SimulatorType implements ModelType {
    static final String NAME = "simulator";

    private static final String INDIVIDUAL = "individual-";
    private static final Option<List<String>> PARAMETERS =
            Option.text("parameters", "their names").list();
    private static final Option<List<String>> COVARIATES = Option.text(
                    "covariates", "the columns of numbers that it reads")
            .list()
            .orElse(List.of());
    private static final Option<Options> SHOCKS = Option.table(
            "shocks", "each shock's distribution, with individual- in front if it is the same in all periods");
    private static final Option<Options> OUTCOMES =
            Option.table("outcomes", "for each, binary, number, or the list of its levels");
    private static final Option<List<String>> SELECTED =
            Option.text("selected", "the outcomes that may be unseen").list().orElse(List.of());
    private static final Option<Options> STOP_WHEN = Option.table(
                    "stop-when", "for some outcomes, the levels with which a history ends")
            .orElse(Map.of());

    private final Host host;
    private volatile @Nullable HostedSimulator simulator;

    SimulatorType(Host host) {
        this.host = host;
    }

    /** Begins a request, in which the host offers a simulator or not. */
    void begin(boolean offered) {
        simulator = offered ? new HostedSimulator(host) : null;
    }

    /** Returns how the request's simulator broke its contract, if it did. */
    Optional<String> breach() {
        return Optional.ofNullable(simulator).flatMap(HostedSimulator::breach);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "a function in the program that calls gii";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PARAMETERS, COVARIATES, SHOCKS, OUTCOMES, SELECTED, STOP_WHEN);
    }

    @Override
    public Model create(Options options, Panel data) {
        HostedSimulator offered = Optional.ofNullable(simulator)
                .orElseThrow(() -> InputException.at(
                        "model.type", "this model needs its simulator; pass the function as the model"));
        BlackBoxModel.Builder model = BlackBoxModel.builder();
        options.get(PARAMETERS).forEach(name -> model.parameter(name, 0, Bounds.NONE));
        try {
            options.get(COVARIATES).forEach(model::covariate);
            Set<String> individual = declareShocks(options, model);
            declareOutcomes(options, model);
            return model.buildBatched(offered.reading(options.get(COVARIATES), individual));
        } catch (IllegalArgumentException e) {
            throw InputException.at("model", String.valueOf(e.getMessage()));
        }
    }

    /** Declares the shocks, and returns the names of those that are the same in all periods. */
    private static Set<String> declareShocks(Options options, BlackBoxModel.Builder model) {
        Set<String> individual = new HashSet<>();
        options.get(SHOCKS).asMap().forEach((name, how) -> {
            Distribution distribution = Options.of(
                            "model.shocks", Map.of(name, how.toString().replaceFirst("^" + INDIVIDUAL, "")))
                    .get(Option.choice(name, Distribution.class, "its distribution"));
            if (how.toString().startsWith(INDIVIDUAL)) {
                individual.add(name);
                model.individualShock(name, distribution);
            } else {
                model.shock(name, distribution);
            }
        });
        if (options.get(SHOCKS).asMap().isEmpty()) {
            throw options.error(SHOCKS, "a simulator needs at least one shock");
        }
        return individual;
    }

    private static void declareOutcomes(Options options, BlackBoxModel.Builder model) {
        Options outcomes = Options.of("model.outcomes", options.get(OUTCOMES).asMap());
        for (String name : options.get(SELECTED)) {
            if (!outcomes.asMap().containsKey(name)) {
                throw options.error(
                        SELECTED,
                        Names.unknown("outcome", name, outcomes.asMap().keySet()));
            }
        }
        for (String name : outcomes.asMap().keySet()) {
            List<String> given = labels(outcomes, name);
            List<String> levels = given.equals(List.of("binary"))
                    ? List.of("0", "1")
                    : given.equals(List.of("number")) ? List.of() : given;
            if (given.isEmpty() || levels.size() == 1) {
                throw InputException.at(
                        "model.outcomes." + name,
                        "expected \"binary\", \"number\" or a list of levels, but found " + given);
            } else if (options.get(SELECTED).contains(name)) {
                model.selected(name, levels);
            } else {
                model.discrete(name, levels);
            }
        }
        Options stops = Options.of("model.stop-when", options.get(STOP_WHEN).asMap());
        stops.asMap().keySet().forEach(name -> labels(stops, name).forEach(level -> model.stopWhen(name, level)));
    }

    private static List<String> labels(Options table, String name) {
        return table.get(Option.label(name, "its levels").list());
    }
}
