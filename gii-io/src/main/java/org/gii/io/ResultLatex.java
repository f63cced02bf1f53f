package org.gii.io;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.result.Result;
import org.gii.io.report.Digits;
import org.gii.io.report.EstimateRow;
import org.gii.io.report.SideBySide;
import org.gii.io.report.Summary;
import org.gii.io.report.Tabular;

/**
 * Writes a {@code tabular} environment for a paper to {@code \input}. It needs the package booktabs and no other. The
 * user's names print as they are, and a fit that is not to be trusted says so below the table.
 */
public final class ResultLatex {
    private ResultLatex() {}

    /** Returns one fit with its standard errors, z, p-values, 95% intervals and tests. */
    public static String render(Result result) {
        Map<Boolean, List<List<String>>> isFunction = EstimateRow.of(result).stream()
                .collect(Collectors.partitioningBy(
                        term -> term.kind() == EstimateRow.Origin.FUNCTION,
                        Collectors.mapping(term -> term.cells(Digits::brief), Collectors.toList())));
        return new Tabular(List.of("", "Estimate", "Std.\\ err.", "$z$", "$p$", "2.5\\%", "97.5\\%"))
                .block(isFunction.getOrDefault(false, List.of()))
                .block(isFunction.getOrDefault(true, List.of()))
                .block(new SideBySide(List.of(""), List.of(result)).summary())
                .notes(Summary.tests(result).stream()
                        .map(test -> test.label() + " of " + test.text())
                        .toList())
                .notes(Summary.distrust(result).stream().toList())
                .render();
    }

    /** Returns fits side by side, each estimate above its standard error. */
    public static String render(List<LabelledResult> fits) {
        SideBySide comparison = LabelledResult.compare(fits);
        return new Tabular(Stream.concat(
                                Stream.of(""), comparison.labels().stream().map(Tabular::escape))
                        .toList())
                .block(comparison.estimates(Digits::brief))
                .block(comparison.summary())
                .notes(comparison.notes())
                .render();
    }
}
