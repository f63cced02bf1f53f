package org.gii.api.optim;

import org.gii.api.plugin.Plugin;
import org.gii.api.spec.Options;

/** A way to minimize a function: the plugin that {@code optimizer.type} names. It keeps no state between calls. */
public interface Optimizer extends Plugin {
    /**
     * Searches for a local minimum. A search that fails says so in its status and does not throw.
     *
     * @param options the {@code [optimizer]} table, or {@link Options#none()} for the defaults
     */
    Optimum minimize(Problem problem, Options options);

    /** Searches for a local minimum with the default options. */
    default Optimum minimize(Problem problem) {
        return minimize(problem, Options.none());
    }

    /** Tells whether the function must be a {@link SmoothObjective}. If so, unsmoothed criteria are refused. */
    default boolean needsGradient() {
        return true;
    }
}
