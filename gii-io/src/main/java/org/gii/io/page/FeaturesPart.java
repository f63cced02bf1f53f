package org.gii.io.page;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gii.api.result.Diagnostics.Feature;
import org.gii.io.html.Axis;
import org.gii.io.html.Chart;
import org.gii.io.html.Html;
import org.gii.io.html.Ink;
import org.gii.io.html.Page;
import org.gii.io.report.Summary;

/** Shares, means, transitions and spells in the data, against those in the fitted model. */
final class FeaturesPart {
    /** Half the height of a band, in standard errors. */
    private static final double BAND = 2;

    /** Half the width of a band, in steps between points. */
    private static final double HALF_WIDTH = 0.25;

    private FeaturesPart() {}

    static Html of(List<Feature> features) {
        if (features.isEmpty()) {
            return Html.NONE;
        }
        List<Feature.Point> points =
                features.stream().flatMap(feature -> feature.points().stream()).toList();
        return Html.of(
                Page.note(
                        "Dots are the data, and the line is the model, simulated at the estimates. The bands reach two standard errors of the gap to each side. Rings mark the data that lie outside: "
                                + points.stream()
                                        .filter(FeaturesPart::isOutside)
                                        .count() + " of " + points.size()
                                + ". A true model would have up to about one in twenty."),
                Page.charts(
                        Chart.Size.MEDIUM,
                        features.stream().map(FeaturesPart::chart).toList()));
    }

    private static Html chart(Feature feature) {
        List<Feature.Point> points = feature.points();
        Axis values = Axis.of(points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.observed(), edge(point, -BAND), edge(point, BAND))));
        Chart chart = new Chart(
                Chart.Size.MEDIUM,
                Axis.named(points.stream().map(Feature.Point::label).toList()),
                "",
                values,
                "");
        for (int i = 0; i < points.size(); i++) {
            chart.shade(i - HALF_WIDTH, edge(points.get(i), -BAND), i + HALF_WIDTH, edge(points.get(i), BAND));
        }
        chart.line(
                Ink.MUTED,
                IntStream.range(0, points.size()).asDoubleStream().boxed().toList(),
                points.stream().map(Feature.Point::simulated).toList());
        for (int i = 0; i < points.size(); i++) {
            Feature.Point point = points.get(i);
            chart.dot(
                    isOutside(point) ? Ink.ALERT : Ink.MAIN,
                    i,
                    point.observed(),
                    Summary.misfit(
                            feature.axis() + " " + point.label(), point.z(), point.observed(), point.simulated()));
        }
        String caption = feature.name() + ", by " + feature.axis();
        return chart.figure(caption.substring(0, 1).toUpperCase(Locale.ROOT) + caption.substring(1));
    }

    private static double edge(Feature.Point point, double standardErrors) {
        return point.simulated() + standardErrors * point.standardError();
    }

    private static boolean isOutside(Feature.Point point) {
        return Math.abs(point.z()) > BAND;
    }
}
