package org.gii.core.plugin;

import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.plugin.Plugin;
import org.gii.api.plugin.PluginException;

/** All plugins, by kind and name. */
public final class Plugins {
    private final Map<PluginKind<?>, SortedMap<String, Plugin>> byKind = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private final List<Path> jars = new ArrayList<>();

    /**
     * Finds the program's own services and those in some directories, and adds some that the caller has made.
     *
     * @throws InputException if two plugins of a kind have one name
     */
    public Plugins(ClassLoader loader, List<Path> directories, List<Plugin> extra) {
        List<Plugin> found = new ArrayList<>(extra);
        for (PluginKind<?> kind : PluginKind.ALL) {
            byKind.put(kind, new TreeMap<>());
            Iterator<? extends Plugin> services =
                    ServiceLoader.load(kind.type(), loader).iterator();
            // After a failure the iterator moves on, but does not promise to, hence the limit.
            for (int failures = 0; failures < 100; ) {
                try {
                    if (!services.hasNext()) {
                        break;
                    }
                    found.add(services.next());
                } catch (ServiceConfigurationError | LinkageError e) {
                    problems.add("a plugin on the class path was skipped: " + e);
                    failures++;
                }
            }
        }
        for (Path directory : directories) {
            for (PluginJars group : PluginJars.in(directory)) {
                found.addAll(group.load(problems::add));
                jars.addAll(group.jars());
            }
        }
        found.forEach(this::register);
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
        return named(kind).values().stream().map(kind.type()::cast).toList();
    }

    /** Returns what could not be loaded, and why. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    /** Returns the jars found in the plugin directories. */
    public List<Path> jars() {
        return List.copyOf(jars);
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

    private void register(Plugin plugin) {
        for (PluginKind<?> kind : PluginKind.ALL) {
            Plugin rival = kind.type().isInstance(plugin) ? named(kind).putIfAbsent(plugin.name(), plugin) : null;
            if (rival != null && rival.givesWay() != plugin.givesWay()) {
                named(kind).put(plugin.name(), rival.givesWay() ? plugin : rival);
            } else if (rival != null && !rival.getClass().equals(plugin.getClass())) {
                throw new InputException("two plugins call themselves the " + kind.name() + " '" + plugin.name() + "': "
                        + rival.getClass().getName() + " in " + origin(rival) + " and "
                        + plugin.getClass().getName()
                        + " in " + origin(plugin) + "; rename or remove one");
            }
        }
    }
}
