package org.gii.core;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.util.Modules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.execution.Execution;
import org.gii.api.model.Model;
import org.gii.api.plugin.Plugin;
import org.gii.api.plugin.PluginException;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.execution.Threads;
import org.gii.core.fit.Fitter;
import org.gii.core.fit.NamedModel;
import org.gii.core.fit.Tables;
import org.gii.core.plugin.Kind;
import org.gii.core.plugin.Plugins;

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
 * doubtful fit is returned, with {@link Result#trusted()} false.
 */
public final class Gii {
    private final Fitter fitter;
    private final Progress progress;

    private Gii(Fitter fitter, Progress progress) {
        this.fitter = fitter;
        this.progress = progress;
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

    /** Returns this engine with a listener that hears of its progress and can cancel its work. */
    public Gii withProgress(Progress listener) {
        return new Gii(fitter, listener);
    }

    /** Fits the model that a spec describes. The table takes the place of the spec's {@code data.file}. */
    public Result estimate(Table data, Spec spec) {
        Tables.requireKnown(spec);
        Panel panel = Tables.panel(data, spec);
        return fitter.fit(NamedModel.of(fitter.plugins(), spec, panel), panel, spec, progress);
    }

    /** Fits a model written in Java with the default estimator. */
    public Result estimate(Panel data, Model model) {
        return estimate(data, model, Spec.empty());
    }

    /** Fits a model written in Java. The spec's {@code [data]} and {@code [model]} tables are not read. */
    public Result estimate(Panel data, Model model, Spec spec) {
        return fitter.fit(new NamedModel(model, null), data, spec, progress);
    }

    /** Returns every plugin, by kind and then by name. */
    public List<PluginInfo> plugins() {
        return Kind.ALL.stream()
                .flatMap(kind -> fitter.plugins().all(kind).stream()
                        .map(plugin -> new PluginInfo(kind.name(), plugin, Plugins.origin(plugin))))
                .toList();
    }

    /** Returns a message for each jar or plugin that could not be loaded, and was passed over. */
    public List<String> pluginProblems() {
        return fitter.plugins().problems();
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

        /** Overrides the engine's Guice bindings of {@link ColumnMath} and {@link Execution}. */
        public Builder override(com.google.inject.Module bindings) {
            overrides.add(bindings);
            return this;
        }

        /** Finds the plugins and assembles the engine. */
        public Gii build() {
            // Guice's generated classes need sun.misc.Unsafe, about which Java 25 prints warnings.
            System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
            EngineModule defaults = new EngineModule(new Plugins(directories, extra), execution);
            Injector injector = Guice.createInjector(Modules.override(defaults).with(overrides));
            return new Gii(injector.getInstance(Fitter.class), Progress.NONE);
        }
    }
}
