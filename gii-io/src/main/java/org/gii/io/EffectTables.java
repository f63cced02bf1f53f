package org.gii.io;

import java.util.List;
import java.util.Locale;
import org.gii.api.result.Effect;
import org.gii.api.result.Estimate;

/** Average effects, for the screen and as CSV. */
public final class EffectTables {
    private EffectTables() {}

    /** Returns the table for the screen. */
    public static String text(List<Effect> effects) {
        TextTable table = new TextTable()
                .text("Outcome", "Variable", "Change", "Horizon")
                .numbers("Estimate", "Std. err.", "z", "P>|z|", "[95% conf.", "interval]");
        for (Effect effect : effects) {
            Estimate e = effect.estimate();
            table.row(
                    effect.outcome(),
                    e.name(),
                    effect.change(),
                    horizon(effect),
                    e.estimate(),
                    e.standardError(),
                    TextTable.fixed(e.z(), 2),
                    TextTable.fixed(e.pValue(), 3),
                    e.lower(),
                    e.upper());
        }
        return table.render();
    }

    /** Returns the effects as CSV, with the column names of R's broom where it has them. */
    public static String csv(List<Effect> effects) {
        CsvText csv = new CsvText(List.of(
                "outcome",
                "term",
                "contrast",
                "horizon",
                "estimate",
                "std.error",
                "statistic",
                "p.value",
                "conf.low",
                "conf.high"));
        for (Effect effect : effects) {
            Estimate e = effect.estimate();
            csv.row(
                    effect.outcome(),
                    e.name(),
                    effect.change(),
                    horizon(effect),
                    e.estimate(),
                    e.standardError(),
                    e.z(),
                    e.pValue(),
                    e.lower(),
                    e.upper());
        }
        return csv.render();
    }

    private static String horizon(Effect effect) {
        return effect.horizon().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
