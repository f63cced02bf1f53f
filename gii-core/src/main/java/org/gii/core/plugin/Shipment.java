package org.gii.core.plugin;

import static com.google.inject.name.Names.named;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.plugin.Plugin;
import org.gii.api.plugin.PluginException;

/**
 * What a worker in another process needs to assemble the plugins as the driver has.
 *
 * @param groups the file names of the jars that share a loader, which the cluster has put on the worker's class path
 * @param given the plugins that the caller handed over or bound, and that no service declares
 */
public record Shipment(List<List<String>> groups, List<Given> given) implements Serializable {
    private static final Map<ClassLoader, Map<Shipment, Plugins>> ASSEMBLED = new WeakHashMap<>();

    /**
     * A plugin that a worker makes again from its class.
     *
     * @param kind the place of its kind among all
     * @param name the name under which it is bound; empty if it is bound to its interface alone
     */
    record Given(int kind, String name, String className) implements Serializable {}

    /** Returns the plugins on this worker, which are assembled once. */
    public Plugins unpack() {
        ClassLoader worker = Thread.currentThread().getContextClassLoader();
        synchronized (ASSEMBLED) {
            return ASSEMBLED
                    .computeIfAbsent(worker, unseen -> new HashMap<>())
                    .computeIfAbsent(this, unseen -> assemble(worker));
        }
    }

    private Plugins assemble(ClassLoader worker) {
        Discovery discovery = new Discovery(
                worker,
                groups.stream()
                        .map(names -> new PluginJars(
                                names.stream().map(name -> locate(worker, name)).toList()))
                        .toList());
        List<Plugin> remade =
                given.stream().map(plugin -> remake(worker, plugin)).toList();
        com.google.inject.Module bindings = binder -> IntStream.range(0, remade.size())
                .forEach(i -> bind(
                        binder,
                        PluginKind.ALL.get(given.get(i).kind()),
                        given.get(i).name(),
                        remade.get(i)));
        return Guice.createInjector(Modules.override(new PluginModule(discovery, List.of()).checked())
                        .with(bindings))
                .getInstance(Plugins.class);
    }

    private static <P extends Plugin> void bind(Binder binder, PluginKind<P> kind, String name, Plugin plugin) {
        (name.isEmpty() ? binder.bind(kind.type()) : binder.bind(kind.type()).annotatedWith(named(name)))
                .toProvider(() -> kind.type().cast(plugin));
    }

    private static Plugin remake(ClassLoader worker, Given plugin) {
        try {
            return Class.forName(plugin.className(), true, worker)
                    .asSubclass(Plugin.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new PluginException(
                    "the plugin " + plugin.className()
                            + " was given to the engine as an object, so the workers of a cluster"
                            + " need its class, with a public constructor without arguments",
                    e);
        }
    }

    private static Path locate(ClassLoader worker, String name) {
        for (ClassLoader loader = worker; loader != null; loader = loader.getParent()) {
            for (URL url : loader instanceof URLClassLoader listed ? listed.getURLs() : new URL[0]) {
                try {
                    Path path = url.getProtocol().equals("file") ? Path.of(url.toURI()) : Path.of("");
                    if (path.endsWith(name)) {
                        return path;
                    }
                } catch (URISyntaxException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        throw new InputException(
                "the cluster has not given its workers the plugin jar " + name + "; pass it Gii.pluginJars()");
    }
}
