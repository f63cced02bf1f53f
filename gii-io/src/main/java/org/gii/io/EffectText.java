package org.gii.io;

import java.util.List;
import org.gii.api.result.Effect;
import org.gii.api.result.Estimate;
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
            Estimate e = effect.estimate();
            table.row(EffectRow.of(
                    effect,
                    List.of(
                            e.estimate(),
                            e.standardError(),
                            Digits.fixed(e.z(), 2),
                            Digits.probability(e.pValue()),
                            e.lower(),
                            e.upper())));
        }
        return table.render();
    }
}
