package org.gii.dynamic;

import org.gii.api.dynamic.Bellman;

/** How the solver takes the expectation over a dynamic program's shocks. */
public final class Integration {
    private Integration() {}

    /** Tells whether the expected maximum of the rewards has no closed form, and so rests on the program's draws. */
    public static boolean needsDraws(Bellman program) {
        return ExpectedMaximum.needsDraws(program.actions());
    }
}
