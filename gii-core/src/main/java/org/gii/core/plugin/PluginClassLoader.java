package org.gii.core.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prefers a plugin's own libraries to the framework's, so that their versions need not agree. */
final class PluginClassLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    PluginClassLoader(List<Path> jars) {
        super(jars.stream().map(PluginClassLoader::url).toArray(URL[]::new), PluginClassLoader.class.getClassLoader());
    }

    /** Tells whether a class is the framework's own, of which there must be one copy. */
    static boolean isFramework(String name) {
        try {
            return name.startsWith("org.gii.")
                    && Class.forName(name, false, PluginClassLoader.class.getClassLoader()) != null;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Tells whether a class comes from these jars. */
    boolean owns(String name) {
        String file = name.replace('.', '/') + ".class";
        return findResource(file) != null
                && !isFramework(name)
                && getPlatformClassLoader().getResource(file) == null;
    }

    @Override
    protected @Nullable Class<?> findClass(@Nullable String module, String name) {
        try {
            return findClass(name);
        } catch (ClassNotFoundException e) {
            return null;
        }
    }

    @Override
    protected @Nullable URL findResource(@Nullable String module, String name) {
        return findResource(name);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            return owns(name) ? findClass(name) : super.loadClass(name, resolve);
        }
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
