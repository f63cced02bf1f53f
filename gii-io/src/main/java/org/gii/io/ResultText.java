package org.gii.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.io.report.Digits;
import org.gii.io.report.Fact;
import org.gii.io.report.Glyphs;
import org.gii.io.report.Summary;

/**
 * Sets results out for a terminal. The text is ASCII, apart from any other letters in the user's own names. It leaves
 * out the warnings and notes, which belong on standard error.
 */
public final class ResultText {
    private ResultText() {}

    /** Returns the model, the sample, the table of estimates, the tests and the diagnostics in brief. */
    public static String render(Result result) {
        List<Fact> opening = Stream.concat(Summary.model(result).stream(), Summary.fit(result).stream())
                .toList();
        return paragraphs(
                Glyphs.oneLine(Summary.method(result)) + "\n",
                facts(opening),
                estimates(result),
                facts(result.tests().stream()
                        .map(test -> new Fact("Wald test", test.hypothesis() + ": " + Summary.test(test)))
                        .toList()),
                facts(Summary.diagnostics(result)),
                Summary.distrust(result).map(statement -> statement + "\n").orElse(""));
    }

    private static String estimates(Result result) {
        TextTable table = new TextTable()
                .text("Parameter")
                .numbers("Estimate", "Std. err.", "z", "P>|z|", "[95% conf.", "interval]");
        result.parameters().forEach(estimate -> add(table, estimate));
        result.fixed().forEach((name, value) -> table.row(name + " (fixed)", value));
        if (!result.functions().isEmpty()) {
            table.rule();
            result.functions().forEach(estimate -> add(table, estimate));
        }
        return table.render();
    }

    private static void add(TextTable table, Estimate estimate) {
        table.row(
                estimate.name(),
                estimate.estimate(),
                estimate.standardError(),
                Digits.fixed(estimate.z(), 2),
                Digits.fixed(estimate.pValue(), 3),
                estimate.lower(),
                estimate.upper());
    }

    /** Lists facts, and gives a repeated label once. */
    private static String facts(List<Fact> facts) {
        int width = facts.stream().mapToInt(fact -> fact.label().length()).max().orElse(0) + 3;
        StringBuilder text = new StringBuilder();
        String last = "";
        for (Fact fact : facts) {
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
