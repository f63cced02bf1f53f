package org.gii.core.simulation;

import java.util.Arrays;
import org.gii.api.plugin.PluginException;

/** A model's own code failed. The message goes on from the model's name, which is not known where this is thrown. */
public final class RoutineException extends PluginException {
    private static final long serialVersionUID = 1;

    RoutineException(double[] parameters, Throwable cause) {
        super(
                cause instanceof PluginException
                        ? String.valueOf(cause.getMessage())
                        : "failed at " + Arrays.toString(parameters) + ": " + cause,
                cause instanceof PluginException ? cause.getCause() : cause);
    }
}
