package org.gii.io;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Finds the further formats. Their libraries are many and are no modules, so they are loaded only when a file needs them. */
final class FormatPlugins {
    private static final ClassLoader LOADER = new URLClassLoader(jars(), FormatPlugins.class.getClassLoader());

    private FormatPlugins() {}

    static Optional<TableFormat> reading(String head) {
        return ServiceLoader.load(TableFormat.class, LOADER).stream()
                .map(ServiceLoader.Provider::get)
                .filter(format -> format.recognizes(head))
                .findFirst();
    }

    private static URL[] jars() {
        CodeSource own = FormatPlugins.class.getProtectionDomain().getCodeSource();
        if (own == null
                || own.getLocation() == null
                || !own.getLocation().getProtocol().equals("file")) {
            return new URL[0];
        }
        try (Stream<Path> files = Files.list(Path.of(own.getLocation().toURI()).resolveSibling("formats"))) {
            List<URL> jars = new ArrayList<>();
            for (Path jar : files.sorted().toList()) {
                jars.add(jar.toUri().toURL());
            }
            return jars.toArray(URL[]::new);
        } catch (IOException | URISyntaxException e) {
            return new URL[0];
        }
    }
}
