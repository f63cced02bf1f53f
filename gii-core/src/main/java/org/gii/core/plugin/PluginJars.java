package org.gii.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gii.api.InputException;

/** Jars that share a class loader: plugins, as modules or as plain jars, with their dependencies. */
record PluginJars(List<Path> jars) {
    private static final Pattern NOT_CODE = Pattern.compile(".*-(sources|javadoc|tests)\\.jar");

    /**
     * Returns the groups in a directory: its own jars with those in {@code lib}, and likewise for each subdirectory. That
     * covers a Maven project's {@code target}, and lets two plugins use different versions of a library.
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

    /**
     * What a jar holds.
     *
     * @param providers the classes that it declares as plugins, which serve to name it in a message
     * @param checksums by the name of each class file
     */
    record Contents(Path jar, Optional<ModuleDescriptor> module, Set<String> providers, Map<String, Long> checksums) {
        /** Tells whether another jar has one of these plugins, in other code. */
        boolean clashesWith(Contents other) {
            return !Collections.disjoint(providers, other.providers)
                    && checksums.entrySet().stream()
                            .anyMatch(file -> !other.checksums
                                    .getOrDefault(file.getKey(), file.getValue())
                                    .equals(file.getValue()));
        }
    }

    /**
     * Reads the jars, and reports each that cannot be read.
     *
     * @throws InputException if two hold different versions of a plugin, of which a class loader would take the first
     */
    List<Contents> read(Consumer<String> problems) {
        List<Contents> all = new ArrayList<>();
        for (Path jar : jars) {
            try (JarFile file = new JarFile(jar.toFile(), false, JarFile.OPEN_READ, Runtime.version())) {
                all.add(contents(jar, file));
            } catch (IOException | RuntimeException e) {
                problems.accept(jar + " was skipped: it is not a readable jar (" + e.getMessage() + ")");
            }
        }
        for (int a = 0; a < all.size(); a++) {
            for (Contents earlier : all.subList(0, a)) {
                if (earlier.clashesWith(all.get(a))) {
                    throw new InputException(
                            earlier.jar() + " and " + all.get(a).jar().getFileName()
                                    + " hold different versions of one plugin; remove the one that you do not mean, as mvn clean package does");
                }
            }
        }
        return all;
    }

    private static Contents contents(Path jar, JarFile file) throws IOException {
        Optional<ModuleDescriptor> module = Optional.empty();
        JarEntry descriptor = file.getJarEntry("module-info.class");
        boolean framework = file.stream()
                .map(JarEntry::getName)
                .filter(name -> name.startsWith("org/gii/") && name.endsWith(".class") && !name.endsWith("-info.class"))
                .limit(1)
                .anyMatch(name ->
                        PluginClassLoader.isFramework(name.replace(".class", "").replace('/', '.')));
        if (framework) {
            // A copy of gii among a plugin's dependencies is never loaded.
            return new Contents(jar, module, Set.of(), Map.of());
        } else if (descriptor != null) {
            module = ModuleFinder.of(jar).findAll().stream().findFirst().map(found -> found.descriptor());
        }
        Set<String> providers = new TreeSet<>();
        for (PluginKind<?> kind : PluginKind.ALL) {
            String service = kind.type().getName();
            module.stream()
                    .flatMap(own -> own.provides().stream())
                    .filter(provides -> provides.service().equals(service))
                    .forEach(provides -> providers.addAll(provides.providers()));
            JarEntry list = file.getJarEntry("META-INF/services/" + service);
            if (list != null) {
                try (InputStream in = file.getInputStream(list)) {
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .map(line -> line.replaceFirst("#.*", "").strip())
                            .filter(line -> !line.isEmpty())
                            .forEach(providers::add);
                }
            }
        }

        Map<String, Long> checksums = new HashMap<>();
        if (!providers.isEmpty()) {
            file.stream()
                    .filter(entry -> entry.getName().endsWith(".class")
                            && !entry.getName().endsWith("module-info.class"))
                    .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        }
        return new Contents(jar, module, providers, checksums);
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
