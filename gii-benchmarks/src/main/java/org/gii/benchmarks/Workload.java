package org.gii.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.data.Table;
import org.gii.core.Gii;
import org.gii.io.DataFiles;
import org.gii.io.SpecFile;

/**
 * A fit by the default, on simulated data with the shape of some real ones.
 *
 * @param model the keys of the spec's {@code [model]} table
 * @param truth true values, from which the fit does not start
 * @param kept the share of the rows that the panel has
 */
record Workload(String name, String model, Map<String, Double> truth, int units, int periods, double kept) {
    /** Returns a probit with a random effect, as gretl fits it too. */
    static Workload randomEffect(String name, int covariates, int units, int periods, double kept) {
        return index(
                        name,
                        "probit",
                        "",
                        covariates,
                        "errors = \"random-effect\"",
                        Map.of("sigma_u", 1.5),
                        units,
                        periods)
                .keeping(kept);
    }

    /** Returns a dynamic probit with a {@code random-effect} or with {@code ar1} errors. */
    static Workload dynamic(String errors, int covariates, int units, int periods) {
        return index(
                "%d x %d, %d covariates, %s".formatted(units, periods, covariates, errors),
                "probit",
                "lag(y) + ",
                covariates,
                "initial = \"zero\"\nerrors = \"" + errors + "\"",
                Map.of("lag(y)", 0.3, errors.equals("ar1") ? "rho" : "sigma_u", 0.5),
                units,
                periods);
    }

    static Workload ordered() {
        return index(
                "ordered probit, 6 levels",
                "ordered-probit",
                "",
                11,
                "levels = [1, 2, 3, 4, 5, 6]\nerrors = \"random-effect\"",
                Map.of("sigma_u", 0.7),
                370,
                5);
    }

    /** Returns 2,000 choices among ten alternatives, by a {@code logit} or a {@code probit}. */
    static Workload tenAlternatives(String family) {
        return new Workload("10 alternatives, " + family, """
                type = "multinomial-%s"
                formula = "y ~ x1 + x2 + x3"
                alternatives = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j"]""".formatted(family), slopes(3), 2000, 1, 1);
    }

    /** Returns a mixed logit with the shape of Huber and Train's electricity data. */
    static Workload mixedLogit() {
        return new Workload("like electricity", """
                type = "multinomial-logit"
                formula = "y ~ x1 + x2 + x3 + x4 + x5 + x6 | 0"
                alternatives = ["a", "b", "c", "d"]
                random = ["x1", "x2", "x3", "x4", "x5", "x6"]""", slopes(6), 361, 12, 1);
    }

    /** Writes the data and the spec into a directory, and returns the spec's file. */
    Path write(Gii gii, Path directory) throws IOException {
        String values = truth.entrySet().stream()
                .map(value -> "\"" + value.getKey() + "\" = " + value.getValue())
                .collect(Collectors.joining(", "));
        Path spec = Files.writeString(directory.resolve("spec.toml"), """
                [data]
                id = "id"
                time = "time"
                [model]
                %s
                [simulate]
                units = %d
                periods = %d
                values = { %s }
                """.formatted(model, units, periods, values));
        Table all = gii.simulate(null, SpecFile.read(spec).spec()).table();
        double[] lots = new SplittableRandom(1).doubles(all.rows()).toArray();
        DataFiles.write(all.where(row -> lots[row] < kept), directory.resolve("data.csv"));
        return spec;
    }

    /** Returns the names of the covariates. */
    List<String> covariates() {
        return truth.keySet().stream().filter(name -> name.startsWith("x")).toList();
    }

    /** Returns a multinomial probit with its covariance fixed at that of independent errors. */
    Workload withIndependentErrors(int alternatives) {
        StringBuilder fixed = new StringBuilder("\n\n[parameters]");
        for (int row = 2; row < alternatives; row++) {
            for (int column = 1; column <= row; column++) {
                double value =
                        row == column ? Math.sqrt((row + 1.0) / (2 * row)) : 1 / Math.sqrt(2.0 * column * (column + 1));
                fixed.append("\nL" + row + column + " = { fixed = " + value + " }");
            }
        }
        return new Workload(name + ", independent", model + fixed, truth, units, periods, kept);
    }

    private Workload keeping(double share) {
        return new Workload(name, model, truth, units, periods, share);
    }

    private static Workload index(
            String name,
            String type,
            String lag,
            int covariates,
            String keys,
            Map<String, Double> others,
            int units,
            int periods) {
        Map<String, Double> truth = slopes(covariates);
        String formula = "y ~ " + lag + String.join(" + ", truth.keySet());
        truth.putAll(others);
        return new Workload(
                name, "type = \"" + type + "\"\nformula = \"" + formula + "\"\n" + keys, truth, units, periods, 1);
    }

    /** Slopes of alternating sign, which give the index a variance of 1. */
    private static Map<String, Double> slopes(int count) {
        Map<String, Double> slopes = new LinkedHashMap<>();
        IntStream.rangeClosed(1, count).forEach(k -> slopes.put("x" + k, (k % 2 == 0 ? -1 : 1) / Math.sqrt(count)));
        return slopes;
    }
}
