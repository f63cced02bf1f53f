package org.gii.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.result.Result;

/**
 * Fits side by side. Each row of text starts with its name, and has a cell for each fit.
 *
 * @param labels the heading of each fit
 * @param results the fits
 */
public record SideBySide(List<String> labels, List<Result> results) {
    /** A function may have the name of a parameter. */
    private record Key(String name, boolean isFunction) {}

    /**
     * A parameter or function in each of the fits that have it.
     *
     * @param name its name
     * @param byFit its term, by the index of the fit
     */
    public record Line(String name, Map<Integer, EstimateRow> byFit) {}

    /** Returns the parameters in the order in which they first appear, and then the functions. */
    public List<Line> lines() {
        Map<Key, Line> lines = new LinkedHashMap<>();
        for (int fit = 0; fit < results.size(); fit++) {
            for (EstimateRow term : EstimateRow.of(results.get(fit))) {
                Key key = new Key(term.estimate().name(), term.kind() == EstimateRow.Origin.FUNCTION);
                lines.computeIfAbsent(key, first -> new Line(first.name(), new HashMap<>()))
                        .byFit()
                        .put(fit, term);
            }
        }
        return lines.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().isFunction()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Returns a row of estimates and a row of standard errors for each line. */
    public List<List<String>> estimates(DoubleFunction<String> digits) {
        List<List<String>> rows = new ArrayList<>();
        for (Line line : lines()) {
            Function<Integer, Optional<EstimateRow>> term =
                    fit -> Optional.ofNullable(line.byFit().get(fit));
            rows.add(row(
                    line.name(),
                    fit -> term.apply(fit)
                            .map(t -> digits.apply(t.estimate().estimate()))
                            .orElse("")));
            rows.add(row("", fit -> term.apply(fit).map(t -> t.error(digits)).orElse("")));
        }
        return rows;
    }

    /** Returns the rows on the samples and the fits, without those that no fit has. */
    public List<List<String>> summary() {
        return Stream.of(
                        about("Method", Result::method),
                        about("Units", result -> Digits.count(result.units())),
                        about("Observations", result -> Digits.count(result.observations())),
                        about("Clusters", result -> result.clusters() == 0 ? "" : Digits.count(result.clusters())),
                        about(
                                "Log-likelihood",
                                result -> result.logLikelihood().isEmpty()
                                        ? ""
                                        : Digits.fixed(result.logLikelihood().getAsDouble(), 2)),
                        about(
                                "Over-identification p",
                                result -> result.diagnostics()
                                        .overidentification()
                                        .map(test -> Digits.probability(test.pValue()))
                                        .orElse("")))
                .filter(row -> row.stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
                .toList();
    }

    /** Returns the sentences that go below the table. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(List.of("Standard errors are in parentheses."));
        for (int fit = 0; fit < results.size(); fit++) {
            String label = labels.get(fit);
            Summary.distrust(results.get(fit)).ifPresent(statement -> notes.add(label + ": " + statement));
        }
        return notes;
    }

    private List<String> about(String name, Function<Result, String> cell) {
        return row(name, fit -> cell.apply(results.get(fit)));
    }

    private List<String> row(String name, IntFunction<String> cell) {
        return Stream.concat(Stream.of(name), IntStream.range(0, results.size()).mapToObj(cell))
                .toList();
    }
}
