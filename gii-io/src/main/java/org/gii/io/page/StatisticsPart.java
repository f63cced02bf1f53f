package org.gii.io.page;

import java.util.List;
import java.util.stream.DoubleStream;
import org.gii.api.result.Diagnostics;
import org.gii.io.html.Axis;
import org.gii.io.html.Chart;
import org.gii.io.html.Html;
import org.gii.io.html.Ink;
import org.gii.io.html.Page;
import org.gii.io.report.Digits;
import org.gii.io.report.Summary;

/** How closely the model reproduces each auxiliary statistic, of which there may be hundreds. */
final class StatisticsPart {
    private static final int WORST_SHOWN = 8;
    private static final double NOTABLE = 2;
    private static final double EDGE = Double.POSITIVE_INFINITY;

    private StatisticsPart() {}

    /** Takes the statistics with the worst first. */
    static Html of(List<Diagnostics.Statistic> statistics) {
        if (statistics.isEmpty()) {
            return Html.NONE;
        }
        int count = statistics.size();
        Axis values = Axis.of(statistics.stream().flatMapToDouble(s -> DoubleStream.of(s.observed(), s.simulated())));
        Axis misfits = Axis.of(
                statistics.stream().flatMapToDouble(s -> DoubleStream.of(s.z(), -s.z(), NOTABLE + 1, -NOTABLE - 1)));
        Chart levels =
                new Chart(Chart.Size.LARGE, values, "simulated", values, "observed").guide(-EDGE, -EDGE, EDGE, EDGE);
        Chart gaps = new Chart(Chart.Size.LARGE, Axis.counting(1, count), "statistics, the worst first", misfits, "z")
                .shade(-EDGE, -NOTABLE, EDGE, NOTABLE)
                .guide(-EDGE, 0, EDGE, 0);
        // The worst come last, to lie on top.
        for (int rank = count; rank >= 1; rank--) {
            Diagnostics.Statistic statistic = statistics.get(rank - 1);
            Ink ink = isNotable(statistic) ? Ink.ALERT : Ink.MUTED;
            levels.dot(ink, statistic.simulated(), statistic.observed(), Summary.misfit(statistic));
            gaps.dot(ink, rank, statistic.z(), Summary.misfit(statistic));
        }
        long notable = statistics.stream().filter(StatisticsPart::isNotable).count();
        int shown = Math.min(count, WORST_SHOWN);
        return Html.of(
                Page.note("z is the observed less the simulated value, in standard errors. "
                        + "Rings mark those beyond \u00B1"
                        + Digits.fixed(NOTABLE, 0) + ": " + notable + " of " + count
                        + ". A true model would have up to about one in twenty."),
                Page.charts(
                        Chart.Size.LARGE,
                        List.of(levels.figure("Observed against simulated"), gaps.figure("Misfit in standard errors"))),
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
