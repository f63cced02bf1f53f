package org.gii.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gii.api.plugin.Plugin;
import org.gii.api.spec.Option;
import org.gii.core.Gii;
import org.gii.core.PluginInfo;
import org.junit.jupiter.api.Test;

/**
 * What every plugin must do, whatever its kind.
 *
 * @param <P> the kind
 */
public abstract class PluginContract<P extends Plugin> {
    private final Class<P> kind;

    PluginContract(Class<P> kind) {
        this.kind = kind;
    }

    /** Returns the name under which the plugin is registered as a service. */
    protected abstract String name();

    /** Returns the engine, which must know the plugin. Override this for one that is not a service. */
    protected Gii engine() {
        return Gii.create();
    }

    /** Returns the plugin as the engine finds it. */
    protected final P plugin() {
        return engine().plugins().stream()
                .map(PluginInfo::plugin)
                .filter(plugin -> kind.isInstance(plugin) && plugin.name().equals(name()))
                .map(kind::cast)
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + kind.getSimpleName() + " named '" + name()
                        + "' is registered; is @AutoService missing?"));
    }

    /** The plugin is found by name, and describes itself and each of its options once. */
    @Test
    public void isFoundAndDescribed() {
        P plugin = plugin();
        assertTrue(plugin.name().matches("[a-z][a-z0-9]*(-[a-z0-9]+)*"), "a name is lower case with hyphens");
        assertFalse(plugin.description().isBlank(), "the description is blank");
        plugin.options()
                .forEach(option -> assertFalse(option.description().isBlank(), option.name() + " has no description"));
        assertEquals(
                plugin.options().size(),
                plugin.options().stream().map(Option::name).distinct().count(),
                "two options share a name");
    }
}
