package org.gii.api.plugin;

import org.jspecify.annotations.Nullable;

/**
 * A plugin broke its contract: it threw, or returned what it must not. The message names the plugin and, where they
 * matter, the parameter values. The command line exits with status 1.
 */
public class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Reports a fault, with what the plugin threw if it threw. */
    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
