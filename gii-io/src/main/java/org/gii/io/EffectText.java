package org.gii.io;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.result.Effect;
import org.gii.api.result.Estimate;
import org.gii.api.result.PeriodEffect;
import org.gii.io.report.Digits;
import org.gii.io.report.EffectRow;
import org.gii.io.report.EstimateColumns;
import org.gii.io.report.TextTable;

/** Sets average effects out for a terminal. */
public final class EffectText {
    private EffectText() {}

    /** Returns a table with each effect's standard error, z, p-value and 95% interval. */
    public static String render(List<Effect> effects) {
        TextTable table = new TextTable()
                .text("Outcome", "Variable", "Change", "Horizon")
                .numbers(EstimateColumns.SCREEN.toArray(String[]::new));
        for (Effect effect : effects) {
            table.row(EffectRow.of(effect, cells(effect.estimate())));
        }
        return table.render();
    }

    /** Returns a table of the means before and after a change in each period, and of their difference. */
    public static String byPeriod(List<PeriodEffect> effects) {
        TextTable table = new TextTable()
                .text("Outcome", "Period")
                .numbers("Before", "After")
                .numbers(EstimateColumns.SCREEN.toArray(String[]::new));
        for (PeriodEffect effect : effects) {
            table.row(Stream.concat(
                            Stream.of(
                                    effect.outcome(),
                                    Integer.toString(effect.period()),
                                    effect.before(),
                                    effect.after()),
                            cells(effect.difference()).stream())
                    .toArray());
        }
        return table.render();
    }

    private static List<?> cells(Estimate e) {
        return List.of(
                e.estimate(),
                e.standardError(),
                Digits.fixed(e.z(), 2),
                Digits.probability(e.pValue()),
                e.lower(),
                e.upper());
    }
}
