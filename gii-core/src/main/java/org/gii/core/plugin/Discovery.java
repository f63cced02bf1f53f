package org.gii.core.plugin;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ResolutionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gii.api.plugin.Plugin;

/** The plugins that {@link ServiceLoader} finds: the program's own, and those of each group of jars in a layer of its own. */
public final class Discovery {
    /** After a failure a loader's iterator moves on, but does not promise to. */
    private static final int MOST_FAILURES = 100;

    final List<Plugin> found = new ArrayList<>();
    final List<String> problems = new ArrayList<>();
    final List<PluginJars> groups;
    final List<PluginClassLoader> loaders = new ArrayList<>();

    Discovery(ClassLoader program, List<PluginJars> groups) {
        this.groups = groups;
        Set<String> grouped = groups.stream()
                .flatMap(group -> group.jars().stream())
                .map(jar -> jar.getFileName().toString())
                .collect(Collectors.toSet());
        // A cluster puts the plugins' jars on its workers' class path too.
        load(
                program,
                plugin -> PluginClassLoader.isFramework(plugin.getClass().getName())
                        || !grouped.contains(Plugins.origin(plugin)),
                fault -> "a plugin on the class path was skipped: " + fault);
        groups.forEach(this::load);
    }

    /** Finds the plugins of a class loader, and of the jars in some directories. */
    public static Discovery of(ClassLoader program, List<Path> directories) {
        return new Discovery(
                program,
                directories.stream()
                        .flatMap(directory -> PluginJars.in(directory).stream())
                        .toList());
    }

    private void load(PluginJars group) {
        List<PluginJars.Contents> jars = group.read(problems::add);
        PluginClassLoader loader = new PluginClassLoader(
                jars.stream().map(PluginJars.Contents::jar).toList());
        List<ModuleDescriptor> modules =
                jars.stream().flatMap(jar -> jar.module().stream()).toList();

        if (jars.stream()
                .anyMatch(jar -> jar.module().isPresent() && !jar.providers().isEmpty())) {
            try {
                PluginLayer.define(modules, loader);
            } catch (ResolutionException | LayerInstantiationException e) {
                problems.add(group.jars().get(0).getParent()
                        + ": the modules do not fit together, so they were loaded as plain jars: " + e.getMessage());
            }
        }
        loaders.add(loader);
        load(loader, plugin -> loader.equals(plugin.getClass().getClassLoader()), fault -> blame(jars, fault));
    }

    private void load(ClassLoader loader, Predicate<Plugin> own, Function<Throwable, String> blame) {
        for (PluginKind<?> kind : PluginKind.ALL) {
            Iterator<? extends Plugin> services =
                    ServiceLoader.load(kind.type(), loader).iterator();
            for (int failures = 0; failures < MOST_FAILURES; ) {
                try {
                    if (!services.hasNext()) {
                        break;
                    }
                    Plugin plugin = services.next();
                    if (own.test(plugin)) {
                        found.add(loader instanceof PluginClassLoader ? questioned(plugin) : plugin);
                    }
                } catch (ServiceConfigurationError | LinkageError e) {
                    problems.add(blame.apply(e));
                    failures++;
                }
            }
        }
    }

    /** Asking now finds a class that was built against another interface before it can disturb the others. */
    private static Plugin questioned(Plugin plugin) {
        try {
            List<Object> unused = List.of(plugin.name(), plugin.description(), plugin.options());
            return plugin;
        } catch (RuntimeException | LinkageError e) {
            throw new ServiceConfigurationError(plugin.getClass().getName() + " failed", e);
        }
    }

    /** Names the jar and the class, as far as the fault mentions one that a jar declares. */
    private static String blame(List<PluginJars.Contents> jars, Throwable fault) {
        Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
        String hint = cause instanceof UnsupportedClassVersionError
                ? "; it needs a newer Java"
                : cause instanceof LinkageError
                        ? "; it may lack a dependency, or be built for another version of gii"
                        : "";
        String text = fault.toString().replace('/', '.');
        return jars.stream()
                        .flatMap(jar -> jar.providers().stream()
                                .filter(text::contains)
                                .map(name -> jar.jar() + ": the plugin " + name))
                        .findFirst()
                        .orElse("a plugin in " + jars.get(0).jar().getParent())
                + " was skipped: " + cause + hint;
    }
}
