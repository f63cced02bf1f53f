package org.gii.core;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.util.Modules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.execution.Execution;
import org.gii.api.expr.Node;
import org.gii.api.model.Model;
import org.gii.api.plugin.Plugin;
import org.gii.api.plugin.PluginException;
import org.gii.api.result.Check;
import org.gii.api.result.Result;
import org.gii.api.result.Study;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.check.ModelChecks;
import org.gii.core.checkpoint.FileJournal;
import org.gii.core.checkpoint.Identity;
import org.gii.core.checkpoint.Journal;
import org.gii.core.data.Arrangement;
import org.gii.core.execution.Threads;
import org.gii.core.fit.Fitter;
import org.gii.core.fit.NamedModel;
import org.gii.core.fit.Prepared;
import org.gii.core.fit.Tables;
import org.gii.core.indirect.GiiOptions;
import org.gii.core.model.DataHash;
import org.gii.core.model.DataRemarks;
import org.gii.core.model.Recording;
import org.gii.core.model.RowOrder;
import org.gii.core.model.SampleSize;
import org.gii.core.plugin.Discovery;
import org.gii.core.plugin.PluginKind;
import org.gii.core.plugin.PluginModule;
import org.gii.core.plugin.Plugins;
import org.gii.core.study.MonteCarlo;
import org.gii.core.synthetic.Generator;
import org.gii.core.synthetic.Population;
import org.gii.core.synthetic.SimulateOptions;
import org.gii.matching.published.PublishedMoments;
import org.jspecify.annotations.Nullable;

/**
 * The engine. It is immutable, and may be shared between threads.
 *
 * <pre>{@code
 * Result result = Gii.create().estimate(table, Spec.empty()
 *         .with("data.id", "nr").with("data.time", "year")
 *         .with("model.type", "probit").with("model.formula", "union ~ lag(union) + married"));
 * }</pre>
 *
 * <p>Every method throws {@link InputException} for bad input and {@link PluginException} for a faulty plugin. A
 * doubtful fit is returned, with {@link Result#trusted()} false. Wherever a method takes a table and a spec, the table
 * stands in for the spec's {@code data.file}.
 */
public final class Gii {
    private final Fitter fitter;
    private final Progress progress;
    private final @Nullable Path checkpoint;

    private Gii(Fitter fitter, Progress progress, @Nullable Path checkpoint) {
        this.fitter = fitter;
        this.progress = progress;
        this.checkpoint = checkpoint;
    }

    /** Returns an engine that uses all cores, with the plugins on the class path or module path. */
    public static Gii create() {
        return builder().build();
    }

    /** Starts an engine with other threads, plugins or bindings. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the framework's version. */
    public static String version() {
        return Plugins.version(Gii.class);
    }

    /** Returns the keys that the engine itself reads from each table of a spec; plugins add their own. */
    public static Map<String, List<Option<?>>> options() {
        Map<String, List<Option<?>>> options = new LinkedHashMap<>(Tables.options());
        options.put("simulate", SimulateOptions.ALL);
        options.put("study", MonteCarlo.OPTIONS);
        return Collections.unmodifiableMap(options);
    }

    /** Returns this engine with a listener that hears of its progress and can cancel its work. */
    public Gii withProgress(Progress listener) {
        return new Gii(fitter, listener, checkpoint);
    }

    /**
     * Returns this engine keeping the finished work of a fit or a study in a directory. The same call then resumes from
     * there, and ends with the numbers of an unbroken run; a call with other data, spec or seed is refused.
     */
    public Gii withCheckpoint(Path directory) {
        return new Gii(fitter, progress, directory);
    }

    /**
     * Fits the model that a spec describes.
     *
     * @param data with published {@code [moments]}, only the covariates, or null to draw them
     */
    public Result estimate(@Nullable Table data, Spec spec) {
        return estimate(job(data, spec));
    }

    /** Fits a model written in Java with the default estimator. */
    public Result estimate(Panel data, Model model) {
        return estimate(data, model, Spec.empty());
    }

    /** Fits a model written in Java. The spec's {@code [data]} and {@code [model]} tables are not read. */
    public Result estimate(Panel data, Model model, Spec spec) {
        return estimate(job(data, model, spec));
    }

    /** Validates a spec and its data without a fit, and returns the outcome of some quick checks of the model. */
    public List<Check> check(@Nullable Table data, Spec spec) {
        return fitter.prepare(job(data, spec), services -> {
            services.validate();
            if (PublishedMoments.isIn(spec)) {
                return List.of(new Check(
                        "spec and statistics", true, PublishedMoments.of(spec).assumption()));
            }
            Prepared prepared = services.prepared();
            SampleSize size = prepared.size();
            String sample = size.units() + " units, " + size.observations() + " observations, "
                    + prepared.parameters().size() + " parameters"
                    + size.omitted().entrySet().stream()
                            .map(reason -> "; " + reason.getValue() + " left out: " + reason.getKey())
                            .collect(Collectors.joining());
            List<Check> checks = new ArrayList<>(List.of(new Check("spec and data", true, sample)));
            prepared.separations().values().forEach(doubt -> checks.add(new Check("perfect prediction", false, doubt)));
            prepared.sample()
                    .simulationDoubts()
                    .forEach(doubt -> checks.add(new Check("end of the rows", false, doubt)));
            DataRemarks.of(prepared.recording(), prepared.sample(), size)
                    .warnings()
                    .forEach(warning -> checks.add(new Check("use of the data", true, warning)));
            checks.addAll(ModelChecks.run(
                    services,
                    !prepared.recording()
                            .nodes(node -> node instanceof Node.Call || node instanceof Node.Count)
                            .isEmpty()));
            return List.copyOf(checks);
        });
    }

    /**
     * Returns a result's model, for predictions and effects.
     *
     * @param data the data to which it was fitted
     * @throws InputException if they are other data
     */
    public FittedModel fitted(@Nullable Table data, Result result) {
        return fitted(job(data, result.provenance().spec()), result);
    }

    /** Returns a model written in Java at a result's estimates, given the data to which it was fitted. */
    public FittedModel fitted(Panel data, Model model, Result result) {
        return fitted(job(data, model, result.provenance().spec()), result);
    }

    /**
     * Draws a data set from a spec's model, at the values under {@code [parameters]} and as {@code [simulate]} says.
     *
     * @param covariates the data whose covariates and missing values to use, or null to draw covariates
     */
    public SimulatedData simulate(@Nullable Table covariates, Spec spec) {
        Generator generator = Generator.of(fitter.plugins(), spec, covariates);
        Recording recording = generator.recording(fitter.plugins());
        return new SimulatedData(
                generator.draw(fitter, Tables.seed(spec), progress),
                generator.spec(),
                recording.values(),
                recording.defaulted());
    }

    /**
     * Runs the Monte Carlo study of a spec's {@code [study]} table, on data sets drawn as {@link #simulate} draws them.
     *
     * @param covariates the data whose covariates and missing values to use, or null to draw covariates
     */
    public Study monteCarlo(@Nullable Table covariates, Spec spec) {
        if (PublishedMoments.isIn(spec)) {
            throw InputException.at(PublishedMoments.TABLE, "a study fits the data that it draws; remove this table");
        }
        MonteCarlo study = new MonteCarlo(fitter, spec, covariates);
        try (Journal journal = journal("montecarlo", spec, covariates)) {
            return study.run(progress, journal);
        }
    }

    /** Returns every plugin, by kind and then by name. */
    public List<PluginInfo> plugins() {
        return PluginKind.ALL.stream()
                .flatMap(kind -> fitter.plugins().all(kind).stream()
                        .map(plugin -> new PluginInfo(kind.name(), plugin, Plugins.origin(plugin))))
                .toList();
    }

    /** Returns the jars in the plugin directories, which the workers of a cluster need too. */
    public List<Path> pluginJars() {
        return fitter.plugins().jars();
    }

    /** Returns a message for each jar or plugin that could not be loaded, and was passed over. */
    public List<String> pluginProblems() {
        return fitter.plugins().problems();
    }

    private Fitter.Job job(@Nullable Table data, Spec spec) {
        if (PublishedMoments.isIn(spec)) {
            return Population.job(fitter, data, spec, progress);
        } else if (data == null) {
            throw new InputException("a fit needs data, or published statistics under [moments]");
        }
        return fitter.job(data, spec, progress);
    }

    private Fitter.Job job(Panel data, Model model, Spec spec) {
        NamedModel named = NamedModel.of(model);
        return new Fitter.Job(named, named.ordered(data, spec), spec, progress, Journal.NONE);
    }

    private Result estimate(Fitter.Job job) {
        if (checkpoint != null) {
            // A spec with a mistake must not claim the directory, or the corrected one would be refused.
            fitter.validate(job);
        }
        try (Journal journal = journal("estimate", job.spec(), job.data().table())) {
            return fitter.fit(inOrderOfCells(job).with(journal));
        }
    }

    /** Frees the default fit from the order of rows that have no ids. The named estimators keep their numbers for a seed. */
    private Fitter.Job inOrderOfCells(Fitter.Job job) {
        Options keys = job.spec().table("estimator");
        Panel data = job.data();
        boolean isDefault =
                keys.get(Tables.METHOD).equals(Options.none().get(Tables.METHOD)) && GiiOptions.isAdaptive(keys);
        // A model written in Java comes with a panel that its author has arranged.
        if (!isDefault || data.declared().has(Layout.ID) || !job.model().isOfSpec()) {
            return job;
        }
        Panel ordered = RowOrder.of(job.model().record(data, job.spec()));
        return new Fitter.Job(
                NamedModel.of(fitter.plugins(), job.spec(), ordered),
                ordered,
                job.spec(),
                job.progress(),
                job.journal());
    }

    private FittedModel fitted(Fitter.Job job, Result result) {
        Predicate<Panel> matches = panel -> DataHash.of(job.model().record(panel, job.spec()))
                .equals(result.provenance().dataHash());
        Panel data = job.data();
        // Older results hold the hash of groups as the table arranges them, before they are put in order.
        if (!matches.test(data)
                && !(Arrangement.isGrouped(data) && matches.test(Panel.of(data.table(), data.declared())))) {
            throw new InputException(
                    job.data().table().source()
                            + " does not hold the data to which this result was fitted; give those, and other data as new data");
        }
        return new FittedModel(fitter, job, result);
    }

    private Journal journal(String command, Spec spec, @Nullable Table data) {
        return checkpoint == null
                ? Journal.NONE
                : FileJournal.open(
                        checkpoint,
                        Identity.of(
                                command,
                                spec,
                                Tables.seed(spec),
                                data,
                                fitter.plugins().jars()),
                        Identity.build(Stream.concat(
                                Stream.of(Gii.class, Spec.class),
                                plugins().stream().map(info -> info.plugin().getClass()))));
    }

    /** Collects the settings of an engine. */
    public static final class Builder {
        private final List<Path> directories = new ArrayList<>();
        private final List<Plugin> extra = new ArrayList<>();
        private final List<com.google.inject.Module> overrides = new ArrayList<>();
        private Execution execution = new Threads(Runtime.getRuntime().availableProcessors());

        private Builder() {}

        /** Sets the number of threads, on which the results do not depend. */
        public Builder threads(int count) {
            return execution(new Threads(count));
        }

        /** Runs the work somewhere else than on local threads, such as on a Spark cluster. */
        public Builder execution(Execution where) {
            execution = where;
            return this;
        }

        /** Adds the plugins in a directory of jars, or in a built Maven project. */
        public Builder plugins(Path directory) {
            directories.add(directory);
            return this;
        }

        /** Adds a plugin that is not registered as a service. */
        public Builder plugin(Plugin plugin) {
            extra.add(plugin);
            return this;
        }

        /**
         * Overrides the engine's Guice bindings: {@link ColumnMath}, {@link Execution}, and each plugin, which is bound to its
         * kind's interface with {@code @Named} and its name. An optimizer that is bound without a name serves every search
         * for which the spec names none.
         */
        public Builder override(com.google.inject.Module bindings) {
            overrides.add(bindings);
            return this;
        }

        /** Finds the plugins and assembles the engine. */
        public Gii build() {
            EngineModule defaults = new EngineModule(
                    new PluginModule(Discovery.of(Gii.class.getClassLoader(), directories), extra).checked(),
                    execution);
            Injector injector = Guice.createInjector(Modules.override(defaults).with(overrides));
            return new Gii(injector.getInstance(Fitter.class), Progress.NONE, null);
        }
    }
}
