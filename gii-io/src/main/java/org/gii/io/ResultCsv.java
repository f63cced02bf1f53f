package org.gii.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.io.csv.CsvText;
import org.gii.io.report.EstimateColumns;
import org.gii.io.report.EstimateRow;
import org.gii.io.report.SideBySide;

/** Writes estimates as CSV for other programs, with all their digits. A number that is not available is {@code NA}. */
public final class ResultCsv {
    private ResultCsv() {}

    /**
     * Returns a row for each estimated parameter, fixed parameter and function, in the columns of R's
     * {@code broom::tidy}: {@code term}, {@code estimate}, {@code std.error}, {@code statistic}, {@code p.value},
     * {@code conf.low} and {@code conf.high}.
     */
    public static String render(Result result) {
        return render(LabelledResult.compare(List.of(new LabelledResult("", result))), label -> "");
    }

    /** Returns fits side by side: {@code term}, then each fit's columns, named as in {@code estimate.LABEL}. */
    public static String render(List<LabelledResult> fits) {
        return render(LabelledResult.compare(fits), label -> "." + label);
    }

    private static String render(SideBySide comparison, UnaryOperator<String> suffix) {
        List<String> header = new ArrayList<>(List.of("term"));
        comparison
                .labels()
                .forEach(label -> EstimateColumns.BROOM.forEach(column -> header.add(column + suffix.apply(label))));
        CsvText csv = new CsvText(header);
        for (SideBySide.Line line : comparison.lines()) {
            List<Object> cells = new ArrayList<>(List.of(line.name()));
            for (int fit = 0; fit < comparison.results().size(); fit++) {
                EstimateRow term = line.byFit().get(fit);
                Estimate e = term == null ? new Estimate(line.name(), Double.NaN, Double.NaN) : term.estimate();
                cells.addAll(EstimateColumns.numbers(e));
            }
            csv.row(cells.toArray());
        }
        return csv.render();
    }
}
