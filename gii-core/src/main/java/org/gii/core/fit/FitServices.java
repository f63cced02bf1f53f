package org.gii.core.fit;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Equation;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Minimum;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.model.Parameter;
import org.gii.api.optim.Optimizer;
import org.gii.api.plugin.Plugin;
import org.gii.api.sample.Sample;
import org.gii.api.smoothing.Kernel;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.model.ModelSample;
import org.gii.core.plugin.Kind;
import org.gii.core.plugin.Plugins;
import org.gii.core.simulation.Simulator;

/** The engine's services for one fit. It also keeps track of the defaults and plugins that the fit came to use. */
final class FitServices implements Estimation {
    private static final Option<String> AUXILIARY_TYPE =
            Option.text("type", "the auxiliary model; the estimator has a default");

    private final Plugins plugins;
    private final Spec given;
    private final Options options;
    private final List<Parameter> parameters;
    private final ModelSample sample;
    private final Simulator simulator;
    private final UnaryOperator<Expr> observer;
    private final Map<String, String> versions = new LinkedHashMap<>();
    private final Set<String> optimizers = new HashSet<>();
    private Spec complete;

    FitServices(Plugins plugins, Spec spec, List<Parameter> parameters, ModelSample sample, Simulator simulator) {
        this.plugins = plugins;
        this.given = spec;
        this.complete = spec;
        this.options = spec.table("estimator");
        this.parameters = parameters;
        this.sample = sample;
        this.simulator = simulator;
        this.observer = sample.observer();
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
    public AuxiliaryModel auxiliary(String defaultType, Sample data) {
        Options table = given.table("auxiliary");
        AuxiliaryType type = use(
                Kind.AUXILIARY,
                table.find(AUXILIARY_TYPE).orElseGet(() -> implied(table, defaultType)),
                "auxiliary.type");
        Options filled = table.with(AUXILIARY_TYPE.name(), type.name())
                .complete(Tables.join(List.of(AUXILIARY_TYPE), type.options()));
        complete = complete.withTable("auxiliary", filled);
        return create(type, filled, data);
    }

    @Override
    public AuxiliaryModel defaultAuxiliary(String name, Sample data) {
        AuxiliaryType type = use(Kind.AUXILIARY, name, "auxiliary.type");
        return create(type, Options.none().complete(type.options()), data);
    }

    @Override
    public Kernel kernel(String name) {
        return use(Kind.KERNEL, name, "estimator.kernel");
    }

    @Override
    public Minimum minimize(Criterion criterion, Search search) {
        boolean inner = search.innerSteps() > 0;
        Options table = inner ? Options.none() : given.table("optimizer");
        Optimizer optimizer =
                use(Kind.OPTIMIZER, table.find(Searcher.TYPE).orElse(search.optimizer()), "optimizer.type");
        Options filled = table.complete(Tables.join(Searcher.OPTIONS, optimizer.options()));
        if (!inner) {
            // Where stages differ in their default optimizer, naming one would change the fit when it is repeated.
            optimizers.add(optimizer.name());
            complete = complete.withTable(
                    "optimizer", optimizers.size() == 1 ? filled.with(Searcher.TYPE.name(), optimizer.name()) : table);
        }
        return new Searcher(optimizer, filled, parameters, simulator, criterion, search).minimize(seed());
    }

    @Override
    public boolean wantsProfiles() {
        return options.get(Tables.PROFILES);
    }

    @Override
    public long seed() {
        return options.get(Tables.SEED);
    }

    @Override
    public void announce(String activity) {
        simulator.announce(activity);
    }

    /** Returns a plugin, and notes its version. */
    <P extends Plugin> P use(Kind<P> kind, String name, String key) {
        P plugin = plugins.find(kind, name, key);
        versions.put(kind.name() + " " + name, Plugins.version(plugin.getClass()));
        return plugin;
    }

    Spec completeSpec() {
        return complete;
    }

    Map<String, String> versions() {
        return versions;
    }

    /** A table that names no type but sets keys means the one type that has them all, such as that with formulas. */
    private String implied(Options table, String defaultType) {
        List<String> fitting = plugins.all(Kind.AUXILIARY).stream()
                .filter(type -> type.options().stream()
                        .map(Option::name)
                        .toList()
                        .containsAll(table.asMap().keySet()))
                .map(Plugin::name)
                .toList();
        return fitting.size() == 1 ? fitting.get(0) : defaultType;
    }

    private static AuxiliaryModel create(AuxiliaryType type, Options options, Sample data) {
        return Plugins.guarded("the auxiliary model '" + type.name() + "'", () -> type.create(options, data));
    }
}
