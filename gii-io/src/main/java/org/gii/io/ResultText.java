package org.gii.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.result.Result;
import org.gii.io.report.Digits;
import org.gii.io.report.EstimateColumns;
import org.gii.io.report.EstimateRow;
import org.gii.io.report.Glyphs;
import org.gii.io.report.SideBySide;
import org.gii.io.report.Summary;
import org.gii.io.report.SummaryLine;
import org.gii.io.report.TextTable;

/**
 * Sets results out for a terminal. The text is ASCII, apart from any other letters in the user's own names. It leaves
 * out the warnings and notes, which belong on standard error.
 */
public final class ResultText {
    private static final int WORST_SHOWN = 3;

    private ResultText() {}

    /** Returns the model, the sample, the table of estimates, the tests and the diagnostics in brief. */
    public static String render(Result result) {
        List<SummaryLine> opening = Stream.concat(Summary.model(result).stream(), Summary.fit(result).stream())
                .toList();
        return paragraphs(
                Glyphs.oneLine(Summary.method(result)) + "\n",
                facts(opening),
                estimates(result),
                facts(Summary.intervals(result)),
                facts(Summary.tests(result)),
                facts(Summary.diagnostics(result, WORST_SHOWN)),
                Summary.distrust(result).map(statement -> statement + "\n").orElse(""));
    }

    /** Returns fits side by side, each estimate above its standard error. */
    public static String render(List<LabelledResult> fits) {
        SideBySide comparison = LabelledResult.compare(fits);
        TextTable table =
                new TextTable().text("Parameter").numbers(comparison.labels().toArray(String[]::new));
        comparison.estimates(Digits::general).forEach(row -> table.row(row.toArray()));
        table.rule();
        comparison.summary().forEach(row -> table.row(row.toArray()));
        return table.render()
                + comparison.notes().stream()
                        .map(note -> Glyphs.oneLine(note) + "\n")
                        .collect(Collectors.joining());
    }

    private static String estimates(Result result) {
        TextTable table = new TextTable().text("Parameter").numbers(EstimateColumns.SCREEN.toArray(String[]::new));
        List<EstimateRow> terms = EstimateRow.of(result);
        for (int i = 0; i < terms.size(); i++) {
            if (i > 0 && i == terms.size() - result.functions().size()) {
                table.rule();
            }
            table.row(terms.get(i).cells(Digits::general).toArray());
        }
        return table.render();
    }

    /** Lists facts, and gives a repeated label once. */
    private static String facts(List<SummaryLine> facts) {
        int width = facts.stream().mapToInt(fact -> fact.label().length()).max().orElse(0) + 3;
        StringBuilder text = new StringBuilder();
        String last = "";
        for (SummaryLine fact : facts) {
            String label = fact.label().equals(last) ? "" : fact.label() + ":";
            text.append(label).append(" ".repeat(width - label.length()));
            text.append(Glyphs.oneLine(fact.text())).append('\n');
            last = fact.label();
        }
        return text.toString();
    }

    private static String paragraphs(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
    }
}
