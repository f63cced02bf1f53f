package org.gii.core;

import com.google.inject.AbstractModule;
import com.google.inject.Singleton;
import org.gii.api.column.ColumnMath;
import org.gii.api.execution.Execution;
import org.gii.core.fit.Fitter;
import org.gii.core.plugin.Plugins;

/** The engine's default bindings, which a caller may override. */
final class EngineModule extends AbstractModule {
    private final Plugins plugins;
    private final Execution execution;

    EngineModule(Plugins plugins, Execution execution) {
        this.plugins = plugins;
        this.execution = execution;
    }

    @Override
    protected void configure() {
        bind(Plugins.class).toInstance(plugins);
        bind(Execution.class).toInstance(execution);
        bind(ColumnMath.class).toProvider(ColumnMath::fastest).in(Singleton.class);
        bind(Fitter.class);
    }
}
