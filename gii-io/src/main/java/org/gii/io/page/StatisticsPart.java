package org.gii.io.page;

import java.util.List;
import org.gii.api.result.Diagnostics;
import org.gii.io.html.Html;
import org.gii.io.html.Page;
import org.gii.io.report.Digits;

/** How closely the model reproduces each auxiliary statistic, of which there may be hundreds. */
final class StatisticsPart {
    private static final int WORST_SHOWN = 8;
    private static final double NOTABLE = 2;

    private StatisticsPart() {}

    /** Takes the statistics with the worst first. */
    static Html of(List<Diagnostics.Statistic> statistics) {
        if (statistics.isEmpty()) {
            return Html.NONE;
        }
        int count = statistics.size();
        long notable = statistics.stream().filter(StatisticsPart::isNotable).count();
        int shown = Math.min(count, WORST_SHOWN);
        return Html.of(
                Page.note("z is the observed less the simulated value, in standard errors. "
                        + "Beyond \u00B1"
                        + Digits.fixed(NOTABLE, 0) + ": " + notable + " of " + count
                        + ". A true model would have up to about one in twenty."),
                table(statistics.subList(0, shown)),
                shown == count
                        ? Html.NONE
                        : Html.tag("details")
                                .with(
                                        Html.tag("summary").with("The other " + (count - shown)),
                                        table(statistics.subList(shown, count))));
    }

    private static boolean isNotable(Diagnostics.Statistic statistic) {
        return Math.abs(statistic.z()) > NOTABLE;
    }

    private static Html table(List<Diagnostics.Statistic> statistics) {
        return Page.table(
                List.of("Statistic", "Observed", "Simulated", "Std. err.", "z"),
                statistics.stream()
                        .map(s -> List.of(
                                s.name(),
                                Digits.general(s.observed()),
                                Digits.general(s.simulated()),
                                Digits.general(s.standardError()),
                                Digits.fixed(s.z(), 2)))
                        .toList(),
                Html.NONE);
    }
}
