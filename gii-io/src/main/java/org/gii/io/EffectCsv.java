package org.gii.io;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.result.Effect;
import org.gii.api.result.PeriodEffect;
import org.gii.io.csv.CsvText;
import org.gii.io.report.EffectRow;
import org.gii.io.report.EstimateColumns;

/** Writes average effects as CSV for other programs, with all their digits. */
public final class EffectCsv {
    private EffectCsv() {}

    /** Returns the columns {@code outcome}, {@code term}, {@code contrast} and {@code horizon}, then those of {@link ResultCsv}. */
    public static String render(List<Effect> effects) {
        return render(effects, List.of());
    }

    /** Returns the same, followed by a row for the difference in each period, whose horizon is as in {@code period 3}. */
    public static String render(List<Effect> effects, List<PeriodEffect> byPeriod) {
        CsvText csv = new CsvText(
                Stream.concat(Stream.of("outcome", "term", "contrast", "horizon"), EstimateColumns.BROOM.stream())
                        .toList());
        effects.forEach(effect -> csv.row(EffectRow.of(effect, EstimateColumns.numbers(effect.estimate()))));
        for (PeriodEffect effect : byPeriod) {
            csv.row(Stream.concat(
                            Stream.of(
                                    effect.outcome(),
                                    effect.difference().name(),
                                    "difference",
                                    "period " + effect.period()),
                            EstimateColumns.numbers(effect.difference()).stream())
                    .toArray());
        }
        return csv.render();
    }
}
