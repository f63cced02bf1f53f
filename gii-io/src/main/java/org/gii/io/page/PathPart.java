package org.gii.io.page;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.gii.io.html.Axis;
import org.gii.io.html.Chart;
import org.gii.io.html.Html;
import org.gii.io.html.Ink;
import org.gii.io.html.Page;
import org.gii.io.report.Digits;

/** The optimizer's path: the criterion in each stage, and each parameter through all stages. */
final class PathPart {
    private PathPart() {}

    static Html of(Result result) {
        List<Diagnostics.Step> path = result.diagnostics().path();
        if (path.isEmpty()) {
            return Html.NONE;
        }
        int[] starts = IntStream.rangeClosed(0, path.size())
                .filter(i -> i == 0
                        || i == path.size()
                        || !path.get(i).stage().equals(path.get(i - 1).stage()))
                .toArray();
        List<Html> stages = IntStream.range(1, starts.length)
                .mapToObj(k -> stage(path, starts[k - 1], starts[k]))
                .toList();
        List<Html> parameters = IntStream.range(0, result.parameters().size())
                .filter(j ->
                        path.stream().allMatch(step -> j < step.parameters().size()))
                .mapToObj(j -> parameter(path, starts, j)
                        .figure(result.parameters().get(j).name()))
                .toList();
        return Html.of(
                Page.note("The criterion at each step."
                        + (stages.size() > 1 ? " Each stage has its own, so their values do not compare." : "")),
                Page.charts(Chart.Size.SMALL, stages),
                Page.note("The parameters at each step." + (stages.size() > 1 ? " Dashed lines part the stages." : "")),
                Page.charts(Chart.Size.SMALL, parameters));
    }

    private static Html stage(List<Diagnostics.Step> path, int from, int to) {
        List<Double> values =
                path.subList(from, to).stream().map(Diagnostics.Step::criterion).toList();
        Axis criterion = Axis.ofMagnitudes(values.stream().mapToDouble(v -> v));
        double last = values.get(values.size() - 1);
        return new Chart(Chart.Size.SMALL, Axis.counting(from + 1, to), "", criterion, "")
                .line(Ink.MAIN, steps(from, to), values)
                .dot(Ink.MAIN, to, last, Digits.general(last))
                .figure(path.get(from).stage() + (criterion.isLogarithmic() ? " (log scale)" : ""));
    }

    private static Chart parameter(List<Diagnostics.Step> path, int[] starts, int index) {
        List<Double> values =
                path.stream().map(step -> step.parameters().get(index)).toList();
        Chart chart = new Chart(
                Chart.Size.SMALL,
                Axis.counting(1, path.size()),
                "",
                Axis.of(values.stream().mapToDouble(v -> v)),
                "");
        Arrays.stream(starts, 1, starts.length - 1).forEach(start -> chart.guideAt(start + 0.5));
        return chart.line(Ink.MAIN, steps(0, path.size()), values);
    }

    private static List<Double> steps(int from, int to) {
        return IntStream.rangeClosed(from + 1, to).asDoubleStream().boxed().toList();
    }
}
