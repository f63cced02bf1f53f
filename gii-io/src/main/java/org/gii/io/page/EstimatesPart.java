package org.gii.io.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.io.html.Axis;
import org.gii.io.html.Html;
import org.gii.io.html.IntervalStrip;
import org.gii.io.html.Page;
import org.gii.io.report.Digits;
import org.gii.io.report.EstimateRow;

/** The table of estimates, with a picture of each interval. */
final class EstimatesPart {
    private static final List<String> HEADINGS =
            List.of("Parameter", "Estimate", "Std. err.", "z", "p", "2.5%", "97.5%", "");

    /** On a common scale, a row that is smaller than the largest by more than this would shrink to a dot at zero. */
    private static final double WIDEST_RATIO = 50;

    private EstimatesPart() {}

    static Html of(Result result) {
        List<EstimateRow> terms = EstimateRow.of(result);
        if (terms.isEmpty()) {
            return Html.NONE;
        }
        double[] reaches = terms.stream()
                .mapToDouble(EstimatesPart::reach)
                .filter(reach -> reach > 0)
                .sorted()
                .toArray();
        boolean common = reaches.length == 0 || reaches[reaches.length - 1] <= WIDEST_RATIO * reaches[0];
        Axis shared = Axis.of(terms.stream().flatMapToDouble(EstimatesPart::extent));
        List<List<Object>> rows = new ArrayList<>();
        for (EstimateRow term : terms) {
            Estimate estimate = term.estimate();
            Axis axis = common ? shared : Axis.of(DoubleStream.of(-reach(term), reach(term)));
            List<Object> row = new ArrayList<>(term.cells(Digits::general));
            if (term.kind() == EstimateRow.Origin.FUNCTION) {
                row.set(0, Html.tag("i").with(estimate.name()));
            }
            // Alone on its own scale, a point would always look far from zero.
            double point = common || Double.isFinite(estimate.standardError()) ? estimate.estimate() : Double.NaN;
            row.add(IntervalStrip.of(axis, estimate.lower(), point, estimate.upper()));
            rows.add(row);
        }
        return Html.of(
                Page.table(HEADINGS, rows, common ? IntervalStrip.scale(shared) : Html.NONE),
                Page.note("Bars are 95% confidence intervals, and the vertical line is zero."
                        + (common ? "" : " The estimates differ so much in size that each row has its own scale.")
                        + (result.functions().isEmpty() ? "" : " Functions of the parameters are in italics.")));
    }

    private static DoubleStream extent(EstimateRow term) {
        Estimate estimate = term.estimate();
        return DoubleStream.of(0, estimate.lower(), estimate.estimate(), estimate.upper())
                .filter(Double::isFinite);
    }

    private static double reach(EstimateRow term) {
        return extent(term).map(Math::abs).max().orElseThrow();
    }
}
