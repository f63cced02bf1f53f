package org.gii.core;

import org.gii.api.plugin.Plugin;

/**
 * A plugin that the engine has found.
 *
 * @param kind what it is, such as {@code model} or {@code optimizer}
 * @param plugin the plugin, which gives its name, description and options
 * @param origin the jar or module from which it comes
 */
public record PluginInfo(String kind, Plugin plugin, String origin) {}
