package org.gii.core.plugin;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.plugin.Plugin;

/**
 * Defines the modules among a plugin's jars in a layer of their own. What they require and no layer has, such as gii on
 * the class path or a plain jar, is stood in for by an empty module, and they read its classes where those are.
 */
final class PluginLayer {
    private PluginLayer() {}

    /** Defines some modules to a loader that has not loaded a class yet. */
    static void define(List<ModuleDescriptor> modules, PluginClassLoader loader) {
        Module api = Plugin.class.getModule();
        ModuleLayer parent = Objects.requireNonNullElse(api.getLayer(), ModuleLayer.boot());
        Map<String, ModuleDescriptor> all = new LinkedHashMap<>();
        modules.forEach(module -> all.putIfAbsent(module.name(), module));
        Set<String> own = Set.copyOf(all.keySet());
        Set<String> missing = modules.stream()
                .flatMap(module -> module.requires().stream())
                .map(ModuleDescriptor.Requires::name)
                .filter(name -> !own.contains(name) && parent.findModule(name).isEmpty())
                .collect(Collectors.toSet());
        all.putAll(standIns(modules, missing, parent));
        Configuration configuration = parent.configuration().resolve(finder(all), ModuleFinder.of(), own);
        ClassLoader empty = new ClassLoader(null) {};
        ModuleLayer.Controller controller =
                ModuleLayer.defineModules(configuration, List.of(parent), name -> own.contains(name) ? loader : empty);
        List<Module> defined = own.stream()
                .map(name -> controller.layer().findModule(name).orElseThrow())
                .toList();
        for (Module module : defined) {
            controller.addReads(module, loader.getUnnamedModule());
            controller.addReads(module, PluginLayer.class.getClassLoader().getUnnamedModule());
            // A plugin that was first used on the class path may count on its libraries' reflection.
            for (String name : module.getPackages()) {
                controller.addOpens(module, name, loader.getUnnamedModule());
                defined.forEach(other -> controller.addOpens(module, name, other));
            }
        }
    }

    /**
     * Returns a module for each missing name. A module must read the package of each service that it names, so those
     * that no real module has go to one more stand-in, which the others pass on.
     */
    private static Map<String, ModuleDescriptor> standIns(
            List<ModuleDescriptor> modules, Set<String> missing, ModuleLayer parent) {
        Set<String> services = modules.stream()
                .flatMap(module -> Stream.concat(
                        module.uses().stream(), module.provides().stream().map(ModuleDescriptor.Provides::service)))
                .map(service -> service.substring(0, service.lastIndexOf('.')))
                .collect(Collectors.toCollection(HashSet::new));
        modules.forEach(module -> services.removeAll(module.packages()));
        Stream.of(parent, ModuleLayer.boot())
                .flatMap(layer -> layer.modules().stream())
                .forEach(module -> services.removeAll(module.getPackages()));
        ModuleDescriptor.Builder holder = ModuleDescriptor.newModule("org.gii.unnamed");
        services.forEach(holder::exports);
        ModuleDescriptor classPath = holder.build();
        Map<String, ModuleDescriptor> standIns = new HashMap<>(Map.of(classPath.name(), classPath));
        for (String name : missing) {
            standIns.put(
                    name,
                    ModuleDescriptor.newModule(name)
                            .requires(Set.of(ModuleDescriptor.Requires.Modifier.TRANSITIVE), classPath.name())
                            .build());
        }
        return standIns;
    }

    private static ModuleFinder finder(Map<String, ModuleDescriptor> descriptors) {
        Map<String, ModuleReference> references = new HashMap<>();
        descriptors.forEach((name, descriptor) -> references.put(name, new ModuleReference(descriptor, null) {
            @Override
            public ModuleReader open() throws IOException {
                throw new IOException("the class loader reads " + name + " from its jar");
            }
        }));
        return new ModuleFinder() {
            @Override
            public Optional<ModuleReference> find(String name) {
                return Optional.ofNullable(references.get(name));
            }

            @Override
            public Set<ModuleReference> findAll() {
                return Set.copyOf(references.values());
            }
        };
    }
}
