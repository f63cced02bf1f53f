package org.gii.core.fit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Equation;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.model.Parameter;
import org.gii.api.optim.Optimizer;
import org.gii.api.plugin.Plugin;
import org.gii.api.plugin.PluginException;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Provenance;
import org.gii.api.sample.Sample;
import org.gii.api.smoothing.Kernel;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.compute.random.Streams;
import org.gii.core.checkpoint.Journal;
import org.gii.core.model.DataHash;
import org.gii.core.model.ModelSample;
import org.gii.core.model.OutcomeWriter;
import org.gii.core.model.Recording;
import org.gii.core.plugin.PluginKind;
import org.gii.core.plugin.Plugins;
import org.gii.core.simulation.Simulator;
import org.gii.matching.published.PublishedMoments;

/** The engine's services for one fit. It also keeps track of the defaults and plugins that the fit came to use. */
public final class FitServices implements Estimation {
    static final Option<String> AUXILIARY_TYPE =
            Option.text("type", "the auxiliary model; the estimator has a default");

    private static final String LIKELIHOOD = "likelihood";
    private static final Set<String> KNOWN_BY_KEYS = Set.of("moments", "paper", "regression");

    private final Fitter fitter;
    private final Fitter.Job job;
    private final Plugins plugins;
    private final Spec given;
    private final Options options;
    private final List<Parameter> parameters;
    private final ModelSample sample;
    private final Simulator simulator;
    private final UnaryOperator<Expr> observer;
    private final Map<String, String> versions = new LinkedHashMap<>();
    private final Set<String> optimizers = new HashSet<>();

    /** The stages that kept an optimizer of their own although another was chosen, by the one that they used. */
    private final Map<String, Set<String>> innerSolves = new LinkedHashMap<>();

    private final Prepared prepared;

    private final Estimator estimator;
    private final List<String> notes = new ArrayList<>();
    private Spec complete;
    private boolean validating;
    private boolean askedForLikelihood;

    FitServices(Fitter fitter, Fitter.Job job, Prepared prepared, Simulator simulator) {
        this.fitter = fitter;
        this.job = job;
        this.plugins = fitter.plugins();

        this.given = job.spec();
        this.prepared = prepared;
        this.parameters = prepared.parameters();
        this.sample = prepared.sample();
        this.simulator = simulator;
        this.observer = sample.observer();
        this.complete = job.model()
                .type()
                .map(type -> given.withTable(
                        "model", NamedModel.options(use(PluginKind.MODEL, type.name(), "model.type"), given)))
                .orElse(given);
        this.estimator = use(PluginKind.ESTIMATOR, given.table("estimator").get(Tables.METHOD), "estimator.method");
        this.options = ownKeys(plugins, estimator, given.table("estimator"), notes);
        this.complete = complete.withTable("estimator", options);
    }

    /** Returns the model on its data. */
    public Prepared prepared() {
        return prepared;
    }

    /** Checks the spec's tables without a fit. */
    public void validate() {
        Hypotheses unused =
                new Hypotheses(given, parameters, prepared.recording().fixed());
        if (PublishedMoments.isIn(given)) {
            MomentFit unusedFit = MomentFit.of(given, prepared, simulator);
            return;
        }
        validating = true;
        try {
            Plugins.guarded("the estimator '" + estimator.name() + "'", () -> {
                estimator.validate(this);
                return true;
            });
        } catch (Validated expected) {
            // The search was about to begin.
        } finally {
            validating = false;
        }
        chosenOptimizer()
                .ifPresent(name -> given.table("optimizer")
                        .complete(Tables.join(
                                Searcher.OPTIONS,
                                use(PluginKind.OPTIMIZER, name, "optimizer.type")
                                        .options())));
        if (namesAuxiliary() && ownLikelihood().isEmpty()) {
            AuxiliaryModel unusedModel = auxiliary("regression", sample);
        }
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public void settle(Option<?> option, Object value) {
        complete = complete.with("estimator." + option.name(), value);
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public List<Equation> equations() {
        return sample.equations();
    }

    @Override
    public Sample sample() {
        return sample;
    }

    @Override
    public Sample sample(double[] point, Draws draws) {
        return sample.simulated(point, draws);
    }

    @Override
    public Expr observed(Expr statistic) {
        return observer.apply(statistic);
    }

    @Override
    public Statistics compile(List<Expr> perUnit) {
        return sample.compile(perUnit);
    }

    @Override
    public Statistics compile(List<Expr> perUnit, int units) {
        return sample.compile(perUnit, units);
    }

    @Override
    public AuxiliaryModel auxiliary(String defaultType, Sample data) {
        AuxiliaryType type = auxiliaryType(defaultType);
        return create(type, settleAuxiliary(type), data);
    }

    @Override
    public boolean namesAuxiliary() {
        return !given.table("auxiliary").asMap().isEmpty();
    }

    @Override
    public Optional<OwnLikelihood> ownLikelihood() {
        if (likelihoodType().isPresent()
                && auxiliaryType(namesAuxiliary() ? "scores" : LIKELIHOOD) instanceof OwnLikelihood.Type type) {
            askedForLikelihood = true;
            return Optional.of(type.of(settleAuxiliary(type), this));
        }
        return Optional.empty();
    }

    @Override
    public <T> T onSimulatedData(double[] point, int simulation, Function<Estimation, T> work) {
        Simulation once = new Simulation(point, new Draws(simulation, 1));
        Table table = job.data().sharesRows()
                ? onOwnRows(job.data(), job.data().layout(), once)
                : OutcomeWriter.fill(
                        prepared.recording(), simulator, once, 0, job.model().who());
        return onOtherOutcomes(Panel.of(table, job.data().layout()), simulation, work);
    }

    @Override
    public <T> T onSimulatedData(double[] point, int simulation, int units, Function<Estimation, T> work) {
        Options layout = job.data().layout().without(Layout.WEIGHT).without(Layout.CLUSTER);
        Panel picked = job.data().select(simulator.picked(units));
        return onOtherOutcomes(
                Panel.of(onOwnRows(picked, layout, new Simulation(point, new Draws(simulation, 1))), layout),
                simulation,
                work);
    }

    private <T> T onOtherOutcomes(Panel data, int simulation, Function<Estimation, T> work) {
        // Simulations that no seed changes have negative numbers.
        long seed = Streams.seed(simulation < 0 ? 0 : seed(), Streams.Purpose.FIT, simulation);
        return fitter.onOtherOutcomes(job, data, seed, parameters, work::apply);
    }

    /** Copies of a unit need rows of their own to hold different outcomes. */
    private Table onOwnRows(Panel units, Options layout, Simulation once) {
        Recording copied = job.model().record(Panel.of(units.toTable(), layout), job.spec());
        try (Simulator own = copied.simulator(fitter.setting(seed(), job.progress(), Journal.NONE))) {
            own.announce(Fitter.ON_SIMULATED_DATA);
            return OutcomeWriter.fill(copied, own, once, 0, job.model().who());
        }
    }

    @Override
    public boolean isFamily() {
        return job.model().model().isFamily();
    }

    /** Returns the rows that the model cannot produce, for an estimator that has not asked the likelihood and so would not know. */
    Optional<String> unnoticedContradiction() {
        return askedForLikelihood
                ? Optional.empty()
                : likelihoodType()
                        .flatMap(type -> type.of(Options.none().complete(type.options()), this)
                                .contradiction());
    }

    private Optional<OwnLikelihood.Type> likelihoodType() {
        return plugins.all(PluginKind.AUXILIARY).stream()
                .filter(type -> type.name().equals(LIKELIHOOD) && type instanceof OwnLikelihood.Type)
                .map(OwnLikelihood.Type.class::cast)
                .findFirst();
    }

    private AuxiliaryType auxiliaryType(String defaultType) {
        Options table = given.table("auxiliary");
        return use(
                PluginKind.AUXILIARY,
                table.find(AUXILIARY_TYPE).orElseGet(() -> implied(table, defaultType)),
                "auxiliary.type");
    }

    /** Returns the spec's table for an auxiliary type, and records it with its defaults. */
    private Options settleAuxiliary(AuxiliaryType type) {
        Options filled = given.table("auxiliary")
                .with(AUXILIARY_TYPE.name(), type.name())
                .complete(Tables.join(List.of(AUXILIARY_TYPE), type.options()));
        complete = complete.withTable("auxiliary", filled);
        return filled;
    }

    @Override
    public AuxiliaryModel defaultAuxiliary(String name, Sample data) {
        AuxiliaryType type = use(PluginKind.AUXILIARY, name, "auxiliary.type");
        return create(type, Options.none().complete(type.options()), data);
    }

    @Override
    public Kernel kernel(String name) {
        return use(PluginKind.KERNEL, name, "estimator.kernel");
    }

    @Override
    public SearchResult minimize(Criterion criterion, Search search) {
        boolean inner = search.innerSteps() > 0;
        Options table = inner ? Options.none() : given.table("optimizer");
        String name = inner ? search.optimizer() : chosenOptimizer().orElse(search.optimizer());
        Optimizer optimizer = use(PluginKind.OPTIMIZER, name, "optimizer.type");
        if (chosenOptimizer().filter(chosen -> !chosen.equals(name)).isPresent()) {
            innerSolves.computeIfAbsent(name, unseen -> new LinkedHashSet<>()).add(search.stage());
        }
        Options filled = table.complete(Tables.join(Searcher.OPTIONS, optimizer.options()));
        if (!inner) {
            // Where stages differ in their default optimizer, naming one would change the fit when it is repeated.
            optimizers.add(name);
            complete = complete.withTable(
                    "optimizer", optimizers.size() == 1 ? filled.with(Searcher.TYPE.name(), name) : table);
        }
        Searcher searcher = new Searcher(optimizer, filled, parameters, simulator, criterion, search);
        if (validating) {
            throw new Validated();
        }
        return searcher.minimize(seed());
    }

    @Override
    public OptionalInt starts() {
        return given.table("optimizer").find(Searcher.STARTS).stream()
                .mapToInt(count -> count)
                .findFirst();
    }

    @Override
    public List<Diagnostics.Profile> profiles(
            double[] estimates, double[][] covariance, List<ToDoubleFunction<double[]>> criteria) {
        return options.get(Tables.PROFILES) ? Profiles.of(this, estimates, covariance, criteria) : List.of();
    }

    @Override
    public long seed() {
        return options.get(Tables.SEED);
    }

    @Override
    public void announce(String activity) {
        simulator.announce(activity);
    }

    @Override
    public void forecast(double seconds) {
        job.progress().forecast(seconds);
    }

    private Optional<String> chosenOptimizer() {
        return given.table("optimizer").find(Searcher.TYPE).or(plugins::boundOptimizer);
    }

    /** Returns a plugin, and notes its version. */
    private <P extends Plugin> P use(PluginKind<P> kind, String name, String key) {
        P plugin = plugins.find(kind, name, key);
        versions.put(kind.name() + " " + name, Plugins.version(plugin.getClass()));
        return plugin;
    }

    Fit estimate() {
        if (PublishedMoments.isIn(given)) {
            return MomentFit.of(given, prepared, simulator).estimate(this);
        }
        Fit fit = Plugins.guarded("the estimator '" + estimator.name() + "'", () -> estimator.estimate(this));
        if (fit.estimates().length != parameters.size() || fit.covariance().length != parameters.size()) {
            throw new PluginException(
                    "the estimator '" + estimator.name() + "' did not return a value and a covariance for each of the "
                            + parameters.size() + " parameters",
                    null);
        }
        return fit;
    }

    List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        innerSolves.forEach((name, stages) -> all.add("the optimizer "
                + chosenOptimizer().orElseThrow() + " ran every search but '" + String.join("', '", stages)
                + "', where the estimator takes a few steps of " + name + " that are part of its method"));
        return all;
    }

    Provenance provenance(ColumnMath math) {
        Map<String, String> all = new LinkedHashMap<>(Map.of("gii", Plugins.version(FitServices.class)));
        all.put("java", Runtime.version().toString());
        all.put("arithmetic", math.name());
        all.putAll(versions);
        return new Provenance(complete, seed(), DataHash.of(prepared.recording()), all);
    }

    /** Checks the estimator's table. One spec serves several methods, so the keys of the others are passed over. */
    private static Options ownKeys(Plugins plugins, Estimator estimator, Options table, List<String> notes) {
        List<Option<?>> known = Tables.join(Tables.ESTIMATOR, estimator.options());
        Map<String, Object> own = new LinkedHashMap<>(table.asMap());
        plugins.all(PluginKind.ESTIMATOR).stream()
                .flatMap(other -> other.options().stream().map(Option::name))
                .filter(key -> known.stream().noneMatch(option -> option.name().equals(key)) && own.remove(key) != null)
                .forEach(key ->
                        notes.add("estimator." + key + " does not apply to " + estimator.name() + ", and was ignored"));
        return Options.of("estimator", own).complete(known);
    }

    /** A table that names no type but sets keys means the one type that has them all, such as that with formulas. */
    private String implied(Options table, String defaultType) {
        List<AuxiliaryType> fitting = plugins.all(PluginKind.AUXILIARY).stream()
                .filter(type -> type.options().stream()
                        .map(Option::name)
                        .toList()
                        .containsAll(table.asMap().keySet()))
                .toList();
        // A type that is installed later must not change what a spec means.
        return Stream.<Predicate<AuxiliaryType>>of(
                        type -> KNOWN_BY_KEYS.contains(type.name()), type -> !type.givesWay(), type -> true)
                .map(rank -> fitting.stream().filter(rank).toList())
                .filter(some -> !some.isEmpty())
                .findFirst()
                .filter(some -> some.size() == 1 && !table.asMap().isEmpty())
                .map(one -> one.get(0).name())
                .orElse(defaultType);
    }

    private static AuxiliaryModel create(AuxiliaryType type, Options options, Sample data) {
        return Plugins.guarded("the auxiliary model '" + type.name() + "'", () -> type.create(options, data));
    }

    /** Ends a run that was only to check the options. Plugins' guards let a cancellation through. */
    private static final class Validated extends CancellationException {
        private static final long serialVersionUID = 1;
    }
}
