package org.gii.core.plugin;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Named;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.execution.Execution;
import org.gii.api.optim.Optimizer;
import org.gii.api.plugin.Plugin;
import org.gii.api.plugin.PluginException;

/** All plugins, by kind and name, as an injector binds them. */
public final class Plugins {
    private final Map<PluginKind<?>, SortedMap<String, Plugin>> byKind = new LinkedHashMap<>();
    private final List<Shipment.Given> given = new ArrayList<>();
    private final Discovery discovery;
    private final Optional<String> boundOptimizer;

    /** Reads the bindings. One without a name counts under its plugin's own, and for an optimizer is the default. */
    Plugins(Injector injector, Discovery discovery) {
        this.discovery = discovery;
        PluginKind.ALL.forEach(kind -> read(injector, kind));
        this.boundOptimizer = Optional.ofNullable(injector.getExistingBinding(Key.get(Optimizer.class)))
                .map(binding -> binding.getProvider().get().name());
    }

    /** Returns the name of the optimizer that the caller has bound for all searches, if any. */
    public Optional<String> boundOptimizer() {
        return boundOptimizer;
    }

    /** Returns what a worker needs to have these plugins too. */
    public Shipment shipment() {
        return new Shipment(
                discovery.groups.stream()
                        .map(group -> group.jars().stream()
                                .map(jar -> jar.getFileName().toString())
                                .toList())
                        .toList(),
                List.copyOf(given));
    }

    /** Returns an execution whose workers, if they are other processes, find the plugins' classes as this one does. */
    public Execution reaching(Execution execution) {
        return discovery.groups.isEmpty() ? execution : new ShippingExecution(execution, shipment());
    }

    List<PluginClassLoader> loaders() {
        return discovery.loaders;
    }

    /** Returns the plugin that a spec key names. */
    public <P extends Plugin> P find(PluginKind<P> kind, String name, String key) {
        Plugin plugin = named(kind).get(name);
        if (plugin == null) {
            throw InputException.at(
                    key, Names.unknown(kind.name(), name, named(kind).keySet()));
        }
        return kind.type().cast(plugin);
    }

    /** Returns the plugins of a kind in the order of their names. */
    public <P extends Plugin> List<P> all(PluginKind<P> kind) {
        return named(kind).values().stream().distinct().map(kind.type()::cast).toList();
    }

    /** Returns what could not be loaded, and why. */
    public List<String> problems() {
        return List.copyOf(discovery.problems);
    }

    /** Returns the jars found in the plugin directories. */
    public List<Path> jars() {
        return discovery.groups.stream().flatMap(group -> group.jars().stream()).toList();
    }

    /** Returns the name of the jar or module from which a plugin comes. */
    public static String origin(Plugin plugin) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        String path = source == null || source.getLocation() == null
                ? ""
                : source.getLocation().getPath();
        if (path != null && path.endsWith(".jar")) {
            return path.substring(path.lastIndexOf('/') + 1);
        }
        return Objects.requireNonNullElse(
                plugin.getClass().getModule().getName(), plugin.getClass().getName());
    }

    /** Returns the version of the jar or module that holds a class, or "unknown". */
    public static String version(Class<?> type) {
        return Optional.ofNullable(type.getPackage().getImplementationVersion())
                .or(() -> Optional.ofNullable(type.getModule().getDescriptor()).flatMap(module -> module.rawVersion()))
                .orElse("unknown");
    }

    /** Runs a plugin's code, and names the plugin if it throws anything but a complaint about the input. */
    public static <T> T guarded(String who, Supplier<T> code) {
        try {
            return code.get();
        } catch (InputException | PluginException | CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginException(who + " failed: " + e, e);
        }
    }

    private SortedMap<String, Plugin> named(PluginKind<?> kind) {
        return Objects.requireNonNull(byKind.get(kind));
    }

    private <P extends Plugin> void read(Injector injector, PluginKind<P> kind) {
        SortedMap<String, Plugin> plugins = new TreeMap<>();
        List<Plugin> unnamed = new ArrayList<>();
        for (Binding<P> binding : injector.findBindingsByType(TypeLiteral.get(kind.type()))) {
            P plugin = binding.getProvider().get();
            String name = binding.getKey().getAnnotation() instanceof Named label ? label.value() : "";
            if (name.isEmpty()) {
                unnamed.add(plugin);
            } else {
                plugins.put(name, plugin);
            }
            if (!discovery.found.contains(plugin)) {
                given.add(new Shipment.Given(
                        PluginKind.ALL.indexOf(kind), name, plugin.getClass().getName()));
            }
        }
        // A result's spec names a plugin as it calls itself, and must find it again.
        List.copyOf(plugins.values()).forEach(plugin -> plugins.putIfAbsent(plugin.name(), plugin));
        unnamed.forEach(plugin -> plugins.put(plugin.name(), plugin));
        byKind.put(kind, plugins);
    }
}
