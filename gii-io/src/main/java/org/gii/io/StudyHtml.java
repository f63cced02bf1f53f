package org.gii.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.result.Estimate;
import org.gii.api.result.Study;
import org.gii.io.html.Axis;
import org.gii.io.html.Chart;
import org.gii.io.html.Html;
import org.gii.io.html.Ink;
import org.gii.io.html.Page;
import org.gii.io.report.Digits;

/** Writes Monte Carlo studies as one web page, which has no scripts and needs no other file. */
public final class StudyHtml {
    private StudyHtml() {}

    /** Returns the page, to be saved in UTF-8, with the summary and the distribution of each estimate, by study title. */
    public static String render(Map<String, Study> studies) {
        List<Html> blocks = new ArrayList<>(
                List.of(
                        Html.tag("h1").with("Monte Carlo study"),
                        Page.note(
                                "Each chart shows the estimates as bars, and the true value as a dashed line. The curve is the normal distribution that"
                                        + " the mean standard error implies: if the estimator is unbiased and its standard errors hold, the bars follow it.")));
        studies.forEach((title, study) ->
                study.arms().forEach(arm -> blocks.add(section(title + ": " + arm.estimator(), arm))));
        return Page.render("Monte Carlo study", blocks.toArray(Html[]::new));
    }

    private static Html section(String heading, Study.Arm arm) {
        List<List<String>> rows = arm.parameters().stream()
                .map(each -> Stream.concat(
                                Stream.of(
                                        each.parameter(),
                                        Integer.toString(each.estimates().size())),
                                DoubleStream.of(
                                                each.truth(),
                                                each.mean(),
                                                each.standardDeviation(),
                                                each.meanStandardError(),
                                                each.coverage())
                                        .mapToObj(number -> Digits.fixed(number, 4)))
                        .toList())
                .toList();
        return Page.section(
                heading,
                Page.list(
                        "warnings",
                        arm.failures().entrySet().stream()
                                .map(failure -> failure.getValue() + " failed: " + failure.getKey())
                                .toList()),
                Page.table(
                        List.of("Parameter", "Fits", "Truth", "Mean", "Std. dev.", "Mean s.e.", "Coverage"),
                        rows,
                        Html.NONE),
                Page.charts(
                        Chart.Size.SMALL,
                        arm.parameters().stream()
                                .filter(each -> each.standardDeviation() > 0)
                                .map(StudyHtml::histogram)
                                .toList()));
    }

    private static Html histogram(Study.Sampling sampling) {
        double[] sorted = sampling.estimates().stream()
                .mapToDouble(Estimate::estimate)
                .sorted()
                .toArray();
        int bins = (int) Math.min(30, Math.ceil(2 * Math.cbrt(sorted.length)));
        double low = sorted[0];
        double width = (sorted[sorted.length - 1] - low) / bins;
        int[] counts = new int[bins];
        Arrays.stream(sorted).forEach(estimate -> counts[Math.min(bins - 1, (int) ((estimate - low) / width))]++);

        double centre = Double.isNaN(sampling.truth()) ? sampling.mean() : sampling.truth();
        double error = sampling.meanStandardError();
        List<Double> xs = IntStream.rangeClosed(-30, 30)
                .mapToObj(i -> centre + i * error / 10)
                .toList();
        double peak = sorted.length * width / (error * Math.sqrt(2 * Math.PI));
        List<Double> ys = xs.stream()
                .map(x -> peak * Math.exp(-Math.pow((x - centre) / error, 2) / 2))
                .toList();
        Chart chart = new Chart(
                Chart.Size.SMALL,
                Axis.of(DoubleStream.of(low, low + bins * width, centre - 3 * error, centre + 3 * error)),
                "",
                Axis.of(DoubleStream.of(0, peak, Arrays.stream(counts).max().orElseThrow())),
                "");
        for (int bin = 0; bin < bins; bin++) {
            chart.bar(low + bin * width, low + (bin + 1) * width, counts[bin]);
        }
        return chart.line(Ink.MAIN, xs, ys).guideAt(sampling.truth()).figure(sampling.parameter());
    }
}
