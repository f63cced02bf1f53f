package org.gii.io.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gii.api.result.Effect;

/** What the tables of effects share. */
public final class EffectRow {
    private EffectRow() {}

    /** Returns the outcome, the variable, the change and the horizon, followed by some cells about the estimate. */
    public static Object[] of(Effect effect, List<?> cells) {
        String horizon = effect.horizon().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return Stream.concat(
                        Stream.of(effect.outcome(), effect.estimate().name(), effect.change(), horizon), cells.stream())
                .toArray();
    }
}
