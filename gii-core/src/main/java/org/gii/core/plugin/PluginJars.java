package org.gii.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.plugin.Plugin;

/**
 * Jars that share a class loader: plugins with their dependencies. A jar may declare its services as a module or as a
 * plain jar.
 */
record PluginJars(List<Path> jars) {
    private static final Pattern NOT_CODE = Pattern.compile(".*-(sources|javadoc|tests)\\.jar");

    /**
     * Returns the groups in a directory: its own jars with those in {@code lib}, and likewise for each subdirectory.
     * That covers a Maven project's {@code target}, and lets two plugins use different versions of a library.
     */
    static List<PluginJars> in(Path directory) {
        if (!Files.isDirectory(directory)) {
            throw new InputException("the plugin directory " + directory + " does not exist");
        }
        List<PluginJars> groups = Stream.concat(
                        Stream.of(directory),
                        list(directory).stream().filter(path -> Files.isDirectory(path) && !path.endsWith("lib")))
                .map(home -> Stream.concat(list(home).stream(), list(home.resolve("lib")).stream())
                        .filter(path -> path.toString().endsWith(".jar")
                                && !NOT_CODE.matcher(path.toString()).matches())
                        .toList())
                .filter(jars -> !jars.isEmpty())
                .map(PluginJars::new)
                .toList();
        if (groups.isEmpty()) {
            throw new InputException("the plugin directory " + directory
                    + " holds no jar; if it is a Maven project, run mvn package in it");
        }
        return groups;
    }

    /** Returns the plugins that load, and reports each jar or class that does not. */
    List<Plugin> load(Consumer<String> problems) {
        ClassLoader loader = new PluginClassLoader(jars);
        List<Plugin> plugins = new ArrayList<>();
        for (Path jar : jars) {
            try {
                for (String provider : providers(jar)) {
                    instantiate(provider, loader, jar, problems).ifPresent(plugins::add);
                }
            } catch (IOException | RuntimeException e) {
                problems.accept(jar + " was skipped: it is not a readable jar (" + e.getMessage() + ")");
            }
        }
        return plugins;
    }

    private static Optional<Plugin> instantiate(String name, ClassLoader loader, Path jar, Consumer<String> problems) {
        try {
            Plugin plugin = Class.forName(name, true, loader)
                    .asSubclass(Plugin.class)
                    .getConstructor()
                    .newInstance();
            // Asking now finds a class that was built against another interface before it can disturb the others.
            List<Object> unused = List.of(plugin.name(), plugin.description(), plugin.options());
            return Optional.of(plugin);
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            String hint = e instanceof UnsupportedClassVersionError
                    ? "; it needs a newer Java"
                    : e instanceof LinkageError
                            ? "; it may lack a dependency, or be built for another version of gii"
                            : "";
            problems.accept(jar + ": the plugin " + name + " was skipped: " + cause + hint);
            return Optional.empty();
        }
    }

    private static Set<String> providers(Path jar) throws IOException {
        Set<String> services = PluginKind.ALL.stream()
                .map(kind -> kind.type().getName())
                .collect(Collectors.toCollection(TreeSet::new));
        Set<String> providers = new LinkedHashSet<>();
        try (JarFile file = new JarFile(jar.toFile())) {
            for (String service : services) {
                entry(file, "META-INF/services/" + service)
                        .ifPresent(bytes -> new String(bytes, StandardCharsets.UTF_8)
                                .lines()
                                .map(line -> line.replaceFirst("#.*", "").strip())
                                .filter(line -> !line.isEmpty())
                                .forEach(providers::add));
            }
            entry(file, "module-info.class")
                    .ifPresent(bytes -> ModuleDescriptor.read(ByteBuffer.wrap(bytes)).provides().stream()
                            .filter(provides -> services.contains(provides.service()))
                            .forEach(provides -> providers.addAll(provides.providers())));
        }
        // A copy of the framework among a plugin's dependencies would otherwise register everything twice.
        providers.removeIf(PluginClassLoader::isFramework);
        return providers;
    }

    private static Optional<byte[]> entry(JarFile file, String name) throws IOException {
        if (file.getEntry(name) == null) {
            return Optional.empty();
        }
        try (InputStream in = file.getInputStream(file.getEntry(name))) {
            return Optional.of(in.readAllBytes());
        }
    }

    private static List<Path> list(Path directory) {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw new InputException("cannot read the plugin directory " + directory + ": " + e.getMessage(), e);
        }
    }
}
