package org.gii.io.page;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.gii.io.html.Axis;
import org.gii.io.html.Chart;
import org.gii.io.html.Html;
import org.gii.io.html.Ink;
import org.gii.io.html.Page;

/** The criterion along each parameter. */
final class ProfilesPart {
    private ProfilesPart() {}

    static Html of(Result result) {
        List<Diagnostics.Profile> profiles = result.diagnostics().profiles();
        if (profiles.isEmpty()) {
            return Html.NONE;
        }
        boolean smoothed =
                profiles.stream().anyMatch(profile -> !profile.unsmoothed().isEmpty());
        return Html.of(
                Page.note("The dashed line is the estimate, and the other parameters are held at theirs."
                        + (smoothed
                                ? " The thick line is the smoothed criterion, and the thin one is without smoothing."
                                : "")),
                Page.charts(
                        Chart.Size.SMALL,
                        profiles.stream().map(profile -> chart(result, profile)).toList()));
    }

    private static Html chart(Result result, Diagnostics.Profile profile) {
        Axis values = Axis.of(profile.values().stream().mapToDouble(v -> v));
        Axis criterion = Axis.of(Stream.concat(profile.smoothed().stream(), profile.unsmoothed().stream())
                .mapToDouble(v -> v));
        Chart chart = new Chart(Chart.Size.SMALL, values, "", criterion, "");
        result.parameters().stream()
                .filter(estimate -> estimate.name().equals(profile.parameter()))
                .forEach(estimate -> chart.guideAt(estimate.estimate()));
        return chart.line(Ink.MUTED, profile.values(), profile.unsmoothed())
                .line(Ink.MAIN, profile.values(), profile.smoothed())
                .figure(profile.parameter());
    }
}
