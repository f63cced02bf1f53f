package org.gii.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.model.Model;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Observation;
import org.gii.api.model.Parameter;
import org.gii.api.model.Period;
import org.gii.api.model.Response;
import org.gii.core.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** What a model said when it was defined on some data. */
public final class Recording implements ModelBuilder {
    private final Model model;
    private final Panel panel;
    private final ParameterTable table;
    private final OutcomeColumns columns;
    private final Map<String, Expr> declared = new LinkedHashMap<>();
    private final Map<String, Double> fixed = new LinkedHashMap<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<List<Object>, Expr> draws;
    private final List<Distribution> shocks;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Expr> traits = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Period> periods;
    private final List<Choice> stops;
    private final Continuation continuation;
    private final @Nullable Recording original;

    /**
     * An observation with its period and its value in the data.
     *
     * @param recorded a number or a level; unknown where it is missing, or everywhere if the data lack the column
     * @param carried what later periods see: the simulated value, or the recorded one where it is given
     */
    public record Entry(int period, Observation observation, Expr recorded, List<Expr> carried) {
        /** Returns the data's counterpart of {@code carried}. */
        public List<Expr> recordedParts() {
            return OutcomeColumns.parts(observation, recorded);
        }

        /** Returns where the data that the simulated outcome needs are present. */
        public Choice simulable() {
            return observation.simulated().stream()
                    .map(Expr::isKnown)
                    .distinct()
                    .reduce(observation.seen().isKnown(), Choice::and);
        }
    }

    /** Defines a model on some data, which are continued past each unit's last row if it stops. */
    public static Recording of(Model model, Panel panel, ParameterTable table) {
        Recording original = new Recording(model, Continuation.none(panel), table, null);
        if (!original.stops()) {
            return original;
        } else if (!panel.layout().has(Layout.TIME)) {
            throw InputException.at("data.time", "a model that stops needs a panel; set data.id and data.time");
        }
        Continuation longer = Continuation.of(panel, original.covariateColumns(), original.outcomeColumns());
        return longer.panel().equals(panel) ? original : new Recording(model, longer, table, original);
    }

    private Recording(Model model, Continuation continuation, ParameterTable table, @Nullable Recording original) {
        this(model, continuation, table, original, Map.of(), new HashMap<>(), new ArrayList<>());
    }

    private Recording(
            Model model,
            Continuation continuation,
            ParameterTable table,
            @Nullable Recording original,
            Map<String, Expr> declared,
            Map<List<Object>, Expr> draws,
            List<Distribution> shocks) {
        this.model = model;
        this.declared.putAll(declared);
        this.draws = draws;
        this.shocks = shocks;
        this.panel = continuation.panel();
        this.continuation = continuation;
        this.original = original;
        this.stops = new ArrayList<>(Collections.nCopies(panel.periods(), Choice.NEVER));
        this.table = table;
        this.columns = new OutcomeColumns(panel);
        this.periods =
                IntStream.range(0, panel.periods()).<Period>mapToObj(Step::new).toList();
        model.define(this);
        table.requireKnown(this.declared.keySet());
        if (entries.isEmpty()) {
            throw new InputException("the model observes no outcome");
        }
        entries.sort(Comparator.comparingInt(Entry::period));
    }

    @Override
    public Expr parameter(String name, double start, Bounds bounds) {
        return declared.computeIfAbsent(name, unseen -> {
            Optional<Double> value = table.fixed(name, bounds);
            if (value.isPresent()) {
                fixed.put(name, value.get());
                return Expr.constant(value.get());
            }
            parameters.add(table.apply(new Parameter(name, start, bounds)));
            return Expr.of(new Node.Parameter(parameters.size() - 1));
        });
    }

    @Override
    public Expr shock(String name, Distribution distribution) {
        return draw(name, distribution, -1);
    }

    @Override
    public List<Period> periods() {
        return periods;
    }

    @Override
    public Panel data() {
        return panel;
    }

    @Override
    public void trait(String name, Expr value) {
        traits.putIfAbsent(name, value);
    }

    /** Returns the units' unobserved traits, by name. */
    public Map<String, Expr> traits() {
        return Collections.unmodifiableMap(traits);
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }

    @Override
    public void note(String note) {
        notes.add(note);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the names of the variables that the model reads, outcomes included. */
    SortedSet<String> variables() {
        return nodes(node -> node instanceof Node.Data).stream()
                .map(node -> ((Node.Data) node).variable())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the observations in the order of time. */
    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** Tells whether the model ends any history. */
    public boolean stops() {
        return stops.stream().anyMatch(stop -> !stop.isConstant(0));
    }

    /** Returns where a unit leaves after a period. */
    public Choice stop(int period) {
        return stops.get(period);
    }

    /** Returns the model on the data as they were given, with no rows added after the exits. */
    public Recording original() {
        return original == null ? this : original;
    }

    /** Returns what stands for each parameter, fixed or not. */
    public Map<String, Expr> declared() {
        return Collections.unmodifiableMap(declared);
    }

    /** Defines the model again with other expressions for some parameters. This recording's simulator can run it. */
    public Recording withParameters(Map<String, Expr> changed) {
        Map<String, Expr> all = new LinkedHashMap<>(declared);
        all.putAll(changed);
        return new Recording(model, continuation, table, original, all, draws, shocks);
    }

    /** Returns the parameters that are not fixed. */
    public List<Parameter> parameters() {
        return List.copyOf(parameters);
    }

    /** Returns the parameters with suggested start values in place of those that the spec leaves to the model. */
    public List<Parameter> parameters(Map<String, Double> suggested) {
        return parameters.stream()
                .map(parameter -> {
                    double start = suggested.getOrDefault(parameter.name(), Double.NaN);
                    return table.start(parameter.name()).isPresent() || !Double.isFinite(start)
                            ? parameter
                            : new Parameter(
                                    parameter.name(),
                                    ParameterTable.inside(start, parameter.bounds()),
                                    parameter.bounds());
                })
                .toList();
    }

    /** Returns the fixed parameters' values. */
    public Map<String, Double> fixed() {
        return Collections.unmodifiableMap(fixed);
    }

    /** Returns the start or fixed value of every parameter. */
    public Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        declared.keySet().forEach(name -> values.put(name, fixed.getOrDefault(name, Double.NaN)));
        parameters.forEach(parameter -> values.put(parameter.name(), parameter.start()));
        return values;
    }

    /** Returns the free parameters to which the spec gives no value. */
    public List<String> defaulted() {
        return parameters.stream()
                .map(Parameter::name)
                .filter(name -> table.start(name).isEmpty())
                .toList();
    }

    /** Returns the model's own warnings. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns all nodes of the equations and the recorded outcomes that pass a test. */
    public Set<Node> nodes(Predicate<Node> wanted) {
        Set<Node> found = new LinkedHashSet<>();
        Traversal<Boolean> search =
                new Traversal<>(expr -> null, (expr, operands) -> wanted.test(expr.node()) && found.add(expr.node()));
        for (Entry entry : entries) {
            search.valueOf(entry.recorded());
            entry.observation().simulated().forEach(search::valueOf);
            // Stored results hold a hash of these nodes, which leaves out the condition of a number.
            if (!(entry.observation().response() instanceof Response.Continuous)) {
                search.valueOf(entry.observation().seen());
            }
        }
        stops.stream().filter(stop -> !stop.isConstant(0)).forEach(search::valueOf);
        return found;
    }

    /** Tells whether the model is a black box, in whole or in part. */
    public boolean runsCode() {
        return !nodes(node -> node instanceof Node.Call).isEmpty();
    }

    /** Returns where a unit has a row of its own in a period, and not one that was added. */
    public Choice hasRow(int period) {
        return panel.layout()
                .find(Layout.TIME)
                .map(time -> Expr.data(panel.variable(time), period)
                        .isKnown()
                        .and(continuation.isAdded(period).not()))
                .orElse(Choice.ALWAYS);
    }

    /** Starts a simulator of this model. */
    public Simulator simulator(Simulator.Setting setting) {
        Simulator simulator = new Simulator(panel, parameters(), Collections.unmodifiableList(shocks), setting);
        if (runsCode()) {
            simulator.useDifferences(Stream.concat(
                            entries.stream().flatMap(entry -> entry.observation().simulated().stream()),
                            stops.stream().filter(Expr::isRandom))
                    .map(value -> value.isKnown().select(value, Choice.NEVER))
                    .toList());
        }
        return simulator;
    }

    /** Throws the complaint about an outcome's missing column, which only estimation needs. */
    public void requireOutcomeColumns() {
        Map<String, Boolean> absent = new LinkedHashMap<>();
        entries.forEach(entry -> absent.merge(
                entry.observation().name(), entry.recorded().isKnown().isConstant(0), Boolean::logicalAnd));
        absent.forEach((name, everywhere) -> {
            if (everywhere && !panel.has(name)) {
                // An outcome such as log(wage) is named after its column.
                Variable unused = panel.variable(name.replaceFirst("^\\w+\\((\\w+)\\)$", "$1"));
            }
        });
    }

    Continuation continuation() {
        return continuation;
    }

    /** Returns the columns that the equations read, other than the outcomes'. */
    public Set<String> covariateColumns() {
        Stream<Expr> observed = entries.stream()
                .map(Entry::observation)
                .flatMap(observation -> Stream.concat(observation.simulated().stream(), Stream.of(observation.seen())));
        Set<String> read = Reads.columns(panel, Stream.concat(observed, stops.stream()));
        read.removeAll(outcomeColumns());
        return read;
    }

    Set<String> outcomeColumns() {
        // Of several columns, as in log(wage / prices), some may be covariates too.
        return entries.stream()
                .map(entry -> Reads.columns(panel, Stream.of(entry.recorded())))
                .filter(read -> read.size() == 1)
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
    }

    Expr draw(String name, Distribution distribution, int period) {
        return draws.computeIfAbsent(List.of(name, distribution, period), unseen -> {
            shocks.add(distribution);
            return Expr.of(new Node.Shock(shocks.size() - 1, distribution, period));
        });
    }

    private final class Step implements Period {
        private final int index;
        private final Set<String> observed = new HashSet<>();

        Step(int index) {
            this.index = index;
        }

        @Override
        public int index() {
            return index;
        }

        @Override
        public Expr column(String name) {
            Variable variable = panel.variable(name);
            variable.requireNumbers();
            return Expr.data(variable, index);
        }

        @Override
        public Expr shock(String name, Distribution distribution) {
            return draw(name, distribution, index);
        }

        @Override
        public List<Expr> observe(Observation observation) {
            if (!observed.add(observation.name())) {
                throw new InputException("the model observes " + observation.name() + " twice in one period");
            }
            Expr recorded = columns.read(observation, index);
            List<Expr> data = OutcomeColumns.parts(observation, recorded);
            List<Expr> carried = new ArrayList<>();
            for (int part = 0; part < data.size(); part++) {
                Expr value = observation
                        .given()
                        .select(data.get(part), observation.simulated().get(part));
                carried.add(data.get(part) instanceof Choice ? value.asChoice() : value);
            }
            entries.add(new Entry(index, observation, recorded, List.copyOf(carried)));
            return List.copyOf(carried);
        }

        @Override
        public void stopWhen(Choice exit) {
            stops.set(
                    index,
                    stops.get(index).isConstant(0) ? exit : stops.get(index).or(exit));
        }
    }
}
