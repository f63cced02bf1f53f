package org.gii.io.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gii.api.result.PeriodEffect;
import org.gii.io.html.Axis;
import org.gii.io.html.Chart;
import org.gii.io.html.Html;
import org.gii.io.html.Ink;
import org.gii.io.html.Page;

/** Each outcome by period, without and with a change, and the difference with its interval. */
final class CounterfactualPart {
    private static final double HALF_WIDTH = 0.4;

    private CounterfactualPart() {}

    static Html of(List<PeriodEffect> effects) {
        if (effects.isEmpty()) {
            return Html.NONE;
        }
        Map<String, List<PeriodEffect>> byOutcome = effects.stream()
                .collect(Collectors.groupingBy(PeriodEffect::outcome, LinkedHashMap::new, Collectors.toList()));
        return Html.of(
                Page.note("The change is " + effects.get(0).difference().name()
                        + ". Grey lines are the model without it. The bands are 95% intervals of the difference."),
                Page.charts(
                        Chart.Size.LARGE,
                        byOutcome.values().stream()
                                .flatMap(own -> Stream.of(levels(own), differences(own)))
                                .toList()));
    }

    private static Html levels(List<PeriodEffect> effects) {
        return chart(
                        effects,
                        effects.stream().flatMapToDouble(effect -> DoubleStream.of(effect.before(), effect.after())))
                .line(
                        Ink.MUTED,
                        periods(effects),
                        effects.stream().map(PeriodEffect::before).toList())
                .line(
                        Ink.MAIN,
                        periods(effects),
                        effects.stream().map(PeriodEffect::after).toList())
                .figure(effects.get(0).outcome() + ", without and with the change");
    }

    private static Html differences(List<PeriodEffect> effects) {
        Chart chart = chart(
                effects,
                effects.stream()
                        .map(PeriodEffect::difference)
                        .flatMapToDouble(
                                change -> DoubleStream.of(0, change.estimate(), change.lower(), change.upper())));
        effects.forEach(effect -> chart.shade(
                effect.period() - HALF_WIDTH,
                effect.difference().lower(),
                effect.period() + HALF_WIDTH,
                effect.difference().upper()));
        return chart.guide(Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY, 0)
                .line(
                        Ink.MAIN,
                        periods(effects),
                        effects.stream()
                                .map(effect -> effect.difference().estimate())
                                .toList())
                .figure(effects.get(0).outcome() + ", the difference");
    }

    private static Chart chart(List<PeriodEffect> effects, DoubleStream values) {
        return new Chart(
                Chart.Size.LARGE,
                Axis.counting(
                        effects.get(0).period(), effects.get(effects.size() - 1).period()),
                "period",
                Axis.of(values),
                "");
    }

    private static List<Double> periods(List<PeriodEffect> effects) {
        return effects.stream().map(effect -> (double) effect.period()).toList();
    }
}
