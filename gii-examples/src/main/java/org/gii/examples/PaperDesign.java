package org.gii.examples;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.spec.Spec;

/**
 * One of the eleven Monte Carlo designs of Bruins, Duffy, Keane and Smith, "Generalized Indirect Inference for Discrete
 * Choice Models" (arXiv:1507.06115), with the figures that they published for it.
 *
 * @param table the number of the paper's table, 1 to 5
 * @param name the design's name within it, such as {@code r=0.85}
 * @param published the table's rows for this design
 */
public record PaperDesign(int table, String name, List<Row> published) {
    /** The estimators that {@link #study} knows: the paper's six, and this framework's default and its {@code sml}. */
    public static final List<String> ESTIMATORS =
            List.of("sml1", "sml2", "gii1", "gii2", "gii3", "gii4", "default", "sml");

    /**
     * One row of a published table.
     *
     * @param estimator one of {@link #ESTIMATORS}
     * @param parameter the parameter's name
     * @param truth its true value
     * @param mean the mean estimate
     * @param standardDeviation the standard deviation of the estimates
     */
    public record Row(String estimator, String parameter, double truth, double mean, double standardDeviation) {}

    /** Copies the list. */
    public PaperDesign {
        published = List.copyOf(published);
    }

    /** Returns all designs, in the paper's order. */
    public static List<PaperDesign> all() {
        Map<List<String>, List<Row>> rows = new LinkedHashMap<>();
        try (InputStream in = Objects.requireNonNull(PaperDesign.class.getResourceAsStream("tables.csv"))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .forEach(cells -> rows.computeIfAbsent(List.of(cells[0], cells[1]), unseen -> new ArrayList<>())
                            .add(new Row(
                                    cells[2],
                                    cells[3],
                                    Double.parseDouble(cells[4]),
                                    Double.parseDouble(cells[5]),
                                    Double.parseDouble(cells[6]))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows.entrySet().stream()
                .map(design -> new PaperDesign(
                        Integer.parseInt(design.getKey().get(0)),
                        design.getKey().get(1),
                        design.getValue()))
                .toList();
    }

    /** Returns the estimators that the paper reports for this design. */
    public List<String> estimators() {
        return published.stream().map(Row::estimator).distinct().toList();
    }

    /** Returns the paper's number of replications. */
    public int replications() {
        return table == 1 ? 2000 : 1000;
    }

    /** Returns the number of units: 500 for Tables 1 to 3, which their figures match although the text says 1,000. */
    public int units() {
        return table <= 3 ? 500 : 2000;
    }

    /** Returns the spec of a study of some {@link #ESTIMATORS} on this design, at the paper's size. */
    public Spec study(List<String> estimators) {
        Map<String, Object> arms = new LinkedHashMap<>();
        estimators.forEach(estimator -> arms.put(estimator, arm(estimator)));
        Spec spec = Spec.empty()
                .with("model.type", "paper-model-" + Math.min(4, table))
                .with("simulate.units", units())
                .with("simulate.periods", table <= 3 ? 5 * table : 1)
                .with("simulate.unobserved", table == 3 ? 5 : 0)
                .with("study.replications", replications())
                .with("study.estimators", arms);
        for (Row row : published) {
            spec = spec.with("parameters." + row.parameter(), row.truth());
        }
        return spec;
    }

    /** The paper's estimators start from the true values, as there. The default gets nothing but the model. */
    private static Map<String, Object> arm(String estimator) {
        if (!ESTIMATORS.contains(estimator)) {
            throw new InputException(Names.unknown("estimator", estimator, ESTIMATORS));
        } else if (estimator.equals("default")) {
            return Map.of();
        } else if (estimator.equals("sml")) {
            return Map.of("start-at-truth", true, "estimator", Map.of("method", "sml"));
        }
        int number = Integer.parseInt(estimator.substring(3));
        if (estimator.startsWith("sml")) {
            return Map.of(
                    "start-at-truth",
                    true,
                    "estimator",
                    Map.of("method", "sml", "draws", 25 * number, "sequence", "pseudo-random"));
        }
        List<Map<String, Object>> stages = List.of(
                Map.of("bandwidth", 0.03, "simulations", 10),
                Map.of("bandwidth", 0.003, "simulations", 300, "steps", 1));
        return Map.of(
                "start-at-truth", true,
                "estimator",
                        Map.of(
                                "criterion",
                                "lr",
                                "stages",
                                stages,
                                "kernel",
                                "logistic",
                                "dynamics",
                                "nested",
                                "fits",
                                "averaged"),
                "auxiliary", Map.of("type", "paper", "number", number),
                "optimizer", Map.of("type", "dfp"));
    }
}
