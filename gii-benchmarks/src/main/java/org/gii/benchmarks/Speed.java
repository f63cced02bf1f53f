package org.gii.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.examples.PaperDesign;
import org.gii.io.SpecFile;

/** Times whole fits of the paper's Model 2 (500 units, 10 periods, r = 0.4) and the peer's, in one run. */
public final class Speed {
    private static final double WARM_UP_SECONDS = 12;
    private static final double MEASURE_SECONDS = 5;
    private static final int DATA_SETS = 7;
    private static final int CAREER_RUNS = 100;
    private static final String UNION = "gii-examples/specs/union.toml";
    private static final double UNION_ROWS = 4360;

    private static final String EQUATIONS = """
            parameter b1, b2, r in (-1, 1)
            shock eta ~ normal
            e = r * lag(e) + eta
            y = b1 * x + b2 * lag(y) + e > 0
            observe y
            """;

    private final Gii gii = Gii.create();
    private final Spec study = PaperDesign.all().stream()
            .filter(design -> design.table() == 2 && design.name().equals("r=0.4"))
            .findFirst()
            .orElseThrow()
            .study(List.of("gii3", "sml2"));
    private final Spec plugin =
            Spec.empty().with("data.id", "id").with("data.time", "time").with("model.type", "paper-model-2");
    private final Spec builtIn = plugin.with("model.type", "probit")
            .with("model.formula", "y ~ x + lag(y) - 1")
            .with("model.errors", "ar1")
            .with("model.ar1-start", "zero")
            .with("model.initial", "zero");
    private final double peer;

    private Speed(double peer) {
        this.peer = peer;
    }

    /** Runs the parts named, of {@code fits}, {@code scaling}, {@code cold}, {@code shapes}, {@code careers} and {@code million}, or else all. */
    public static void main(String[] parts) throws IOException, InterruptedException {
        Predicate<String> wanted = part -> parts.length == 0 || List.of(parts).contains(part);
        Speed speed = new Speed(Programs.peer());
        System.out.printf(
                Locale.ROOT,
                "Java %s, %d cores, %s; the peer's fit takes %.3f s%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                ColumnMath.fastest().name(),
                speed.peer);
        if (wanted.test("cold")) {
            speed.cold();
        }
        if (wanted.test("fits")) {
            speed.fits();
        }
        if (wanted.test("shapes")) {
            speed.shapes();
        }
        if (wanted.test("careers")) {
            speed.careers();
        }
        if (wanted.test("scaling")) {
            speed.scaling();
        }
        if (wanted.test("million")) {
            speed.million();
        }
    }

    private void fits() {
        List<Table> data = data(500, DATA_SETS);
        Gii plain = Gii.builder()
                .override(binder -> binder.bind(ColumnMath.class).toInstance(ColumnMath.plain()))
                .build();
        Map<String, Spec> estimators = new LinkedHashMap<>();
        estimators.put("gii3", recipe("gii3"));
        estimators.put("sml2", recipe("sml2"));
        estimators.put("default", plugin);
        Map<String, Double> seconds = new HashMap<>();
        estimators.forEach((name, spec) -> seconds.put(name, warm(gii, data, spec)));
        estimators
                .keySet()
                .forEach(name -> show(
                        name,
                        seconds.getOrDefault(name, 0.0),
                        peer / seconds.getOrDefault(name, 0.0),
                        "times faster than the peer"));
        double family = warm(gii, data, builtIn);
        show("default, built-in probit", family, peer / family, "times faster than the peer");
        compare("default, Java plugin", time(gii, data, plugin, MEASURE_SECONDS), family, "the built-in's time");
        compare(
                "default, equations",
                time(
                        gii,
                        data,
                        plugin.with("model.type", "equations").with("model.equations", EQUATIONS),
                        MEASURE_SECONDS),
                family,
                "the built-in's time");
        estimators.forEach((name, spec) -> compare(
                name + ", plain loops",
                warm(plain, data, spec),
                seconds.getOrDefault(name, 0.0),
                "the vector path's time"));
    }

    private void scaling() throws IOException, InterruptedException {
        Spec recipe = recipe("gii3");
        List<Table> small = data(5000, 1);
        double base = warm(gii, small, recipe);
        show("gii3, 5,000 units", base, 1, "the base for the next two");
        List<Table> large = data(50_000, 1);
        double both = time(gii, large, recipe, 2 * MEASURE_SECONDS);
        compare("gii3, 50,000 units", both, base, "the base");
        List<Map<String, Object>> stages = List.of(
                Map.of("bandwidth", 0.03, "simulations", 100),
                Map.of("bandwidth", 0.003, "simulations", 3000, "steps", 1));
        compare(
                "gii3, 5,000 units, ten times M",
                time(gii, small, recipe.with("estimator.stages", stages), 2 * MEASURE_SECONDS),
                base,
                "the base");
        compare(
                "gii3, 50,000 units, one thread",
                time(Gii.builder().threads(1).build(), large, recipe, 4 * MEASURE_SECONDS),
                both,
                "the time on all cores");
        int simulations = 30_000;
        show(
                "union, M = 30,000, in 48 MB",
                Programs.launcher(
                        1,
                        Map.of("GII_JAVA_OPTS", "-Xmx48m"),
                        "estimate",
                        UNION,
                        "--set",
                        "estimator.fits=averaged",
                        "--set",
                        "estimator.simulations=" + simulations),
                simulations * UNION_ROWS * Double.BYTES / 1e9,
                "GB of draws, none of them kept");
    }

    private void cold() throws IOException, InterruptedException {
        Programs.launcher(1, Map.of(), "--version");
        compare("gii --help, cold", Programs.launcher(7, Map.of(), "--help"), peer, "the peer's fit");
        compare("gii estimate union, cold", Programs.launcher(7, Map.of(), "estimate", UNION), peer, "the peer's fit");
    }

    private void shapes() throws IOException, InterruptedException {
        new Workloads(
                        gii,
                        peer,
                        Files.createDirectories(
                                Path.of("gii-benchmarks/target/shapes").toAbsolutePath()))
                .run();
    }

    /** Each run has other parameter values, so that it solves the problem again. */
    private void careers() {
        Spec spec = SpecFile.read(Path.of("gii-examples/specs/occupations.toml"))
                .spec()
                .with("simulate.units", 20_000);
        double[] seconds = new double[CAREER_RUNS];
        for (int run = 0; run < seconds.length; run++) {
            long begun = System.nanoTime();
            gii.simulate(null, spec.with("parameters.school0", run));
            seconds[run] = (System.nanoTime() - begun) / 1e9;
        }
        compare(
                "careers solved, 20,000 simulated",
                Programs.median(Arrays.copyOfRange(seconds, CAREER_RUNS / 2, CAREER_RUNS)),
                peer,
                "the peer's fit");
    }

    private void million() throws IOException, InterruptedException {
        Path file = Files.createTempFile("million", ".csv");
        Path fit = Files.createTempFile("million", ".toml");
        try {
            String spec = "gii-benchmarks/million.toml";
            Programs.launcher(1, Map.of(), "simulate", spec, "--out", file.toString());
            // The fit must not start from the true values, so it gets the spec without them.
            Files.writeString(fit, Files.readString(Path.of(spec)).split("\\[parameters]", 2)[0]);
            double seconds = Programs.launcher(
                    1, Map.of("GII_JAVA_OPTS", "-Xmx3g"), "estimate", fit.toString(), "--data", file.toString());
            show("1,000,000 units from CSV, 3 GB", seconds, Files.size(file) / 1e9, "GB of CSV");
        } finally {
            Files.delete(file);
            Files.delete(fit);
        }
    }

    /** Returns the spec of one of the paper's estimators, which starts from the true values as the peer does. */
    private Spec recipe(String name) {
        Spec spec = plugin.withTable("parameters", study.table("parameters"));
        Map<?, ?> arms =
                (Map<?, ?>) Objects.requireNonNull(study.table("study").asMap().get("estimators"));
        for (Map.Entry<?, ?> table : ((Map<?, ?>) Objects.requireNonNull(arms.get(name))).entrySet()) {
            spec = table.getValue() instanceof Map<?, ?> keys
                    ? spec.withTable(table.getKey().toString(), Options.of("", keys))
                    : spec;
        }
        return spec;
    }

    private List<Table> data(int units, int count) {
        return IntStream.range(0, count)
                .mapToObj(seed -> gii.simulate(
                                null, study.with("simulate.units", units).with("estimator.seed", seed))
                        .table())
                .toList();
    }

    private static double warm(Gii engine, List<Table> data, Spec spec) {
        time(engine, data, spec, WARM_UP_SECONDS);
        return time(engine, data, spec, MEASURE_SECONDS);
    }

    /** Returns the median, over sweeps through the data sets, of the mean seconds from table to standard errors. */
    private static double time(Gii engine, List<Table> data, Spec spec, double duration) {
        DoubleStream.Builder sweeps = DoubleStream.builder();
        for (long end = System.nanoTime() + (long) (duration * 1e9); System.nanoTime() < end; ) {
            long begun = System.nanoTime();
            for (Table table : data) {
                if (!engine.estimate(table, spec).trusted()) {
                    throw new IllegalStateException("a fit failed, so its time means nothing");
                }
            }
            sweeps.add((System.nanoTime() - begun) / 1e9 / data.size());
        }
        return Programs.median(sweeps.build().toArray());
    }

    private static void compare(String what, double seconds, double reference, String of) {
        show(what, seconds, seconds / reference, "times " + of);
    }

    static void show(String what, double seconds, double ratio, String unit) {
        System.out.printf(Locale.ROOT, "%-42s %9.4f s %7.2f %s%n", what, seconds, ratio, unit);
    }
}
