package org.gii.core.plugin;

import static com.google.inject.name.Names.named;

import com.google.inject.AbstractModule;
import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Provider;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.plugin.Plugin;

/**
 * Binds each plugin to its kind's interface under its name, as {@code @Named("bfgs") Optimizer}, and {@link Plugins} to
 * whatever those bindings are once a caller has overridden them.
 */
public final class PluginModule extends AbstractModule {
    private final Discovery discovery;
    private final List<Plugin> extra;

    /** Takes the plugins that were found, and some that the caller has made. */
    public PluginModule(Discovery discovery, List<Plugin> extra) {
        this.discovery = discovery;
        this.extra = List.copyOf(extra);
    }

    @Override
    protected void configure() {
        // With a source of its own, a binding does not walk the stack for one.
        Binder binder = binder().withSource(PluginModule.class);
        for (PluginKind<?> kind : PluginKind.ALL) {
            bindAll(binder, kind);
        }
        Provider<Injector> injector = binder.getProvider(Injector.class);
        binder.bind(Plugins.class).toProvider(() -> new Plugins(injector.get(), discovery));
    }

    /** Refuses two plugins of a kind with one name. Guice would hide that complaint in one of its own. */
    public PluginModule checked() {
        PluginKind.ALL.forEach(this::byName);
        return this;
    }

    /** A provider, unlike an instance or a class, makes Guice neither inspect the plugin nor generate code. */
    private <P extends Plugin> void bindAll(Binder binder, PluginKind<P> kind) {
        byName(kind)
                .forEach((name, plugin) ->
                        binder.bind(kind.type()).annotatedWith(named(name)).toProvider(() -> plugin));
    }

    private <P extends Plugin> Map<String, P> byName(PluginKind<P> kind) {
        Map<String, P> plugins = new LinkedHashMap<>();
        Stream.concat(extra.stream(), discovery.found.stream())
                .filter(kind.type()::isInstance)
                .forEach(plugin ->
                        plugins.merge(plugin.name(), kind.type().cast(plugin), (a, b) -> prevailing(kind, a, b)));
        return plugins;
    }

    private static <P extends Plugin> P prevailing(PluginKind<P> kind, P first, P second) {
        if (first.givesWay() != second.givesWay() || first.getClass().equals(second.getClass())) {
            return first.givesWay() ? second : first;
        }
        throw new InputException("two plugins call themselves the " + kind.name() + " '" + first.name() + "': "
                + first.getClass().getName() + " in " + Plugins.origin(first) + " and "
                + second.getClass().getName()
                + " in " + Plugins.origin(second) + "; rename or remove one");
    }
}
