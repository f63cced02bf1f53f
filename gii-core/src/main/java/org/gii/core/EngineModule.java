package org.gii.core;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import org.gii.api.column.ColumnMath;
import org.gii.api.execution.Execution;
import org.gii.core.fit.Fitter;
import org.gii.core.plugin.PluginModule;
import org.gii.core.plugin.Plugins;

/** The engine's default bindings, which a caller may override. */
final class EngineModule extends AbstractModule {
    private final PluginModule plugins;
    private final Execution execution;

    EngineModule(PluginModule plugins, Execution execution) {
        this.plugins = plugins;
        this.execution = execution;
    }

    @Override
    protected void configure() {

        install(plugins);
        bind(Execution.class).toInstance(execution);
        bind(ColumnMath.class).toProvider(ColumnMath::fastest).in(Singleton.class);
        // For a constructor Guice would generate a class, with sun.misc.Unsafe, about which Java 25 prints warnings.
        Provider<Execution> where = getProvider(Execution.class);
        Provider<ColumnMath> math = getProvider(ColumnMath.class);
        Provider<Plugins> bound = getProvider(Plugins.class);
        bind(Fitter.class).toProvider(() -> new Fitter(bound.get(), where.get(), math.get()));
    }
}
