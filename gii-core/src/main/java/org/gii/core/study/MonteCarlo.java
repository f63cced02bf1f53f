package org.gii.core.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.data.Table;
import org.gii.api.result.Estimate;
import org.gii.api.result.Study;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.compute.random.Streams;
import org.gii.core.checkpoint.Journal;
import org.gii.core.fit.Fitter;
import org.gii.core.fit.Replicate;
import org.gii.core.fit.Replications;
import org.gii.core.fit.Tables;
import org.gii.core.model.Recording;
import org.gii.core.synthetic.Generator;
import org.jspecify.annotations.Nullable;

/** Fits several estimators to the same simulated data sets, as the spec's {@code [study]} table describes. */
public final class MonteCarlo {
    private static final Option<Integer> REPLICATIONS = Option.integer(
                    "replications", 2, 10_000_000, "the number of data sets")
            .orElse(200);
    private static final Option<Options> ESTIMATORS = Option.table(
            "estimators",
            "a table for each estimator to compare, whose own tables are laid over the spec's; by default the spec's estimator alone");
    public static final List<Option<?>> OPTIONS = List.of(REPLICATIONS, ESTIMATORS);

    private static final Option<Boolean> FROM_TRUTH = Option.flag(
                    "start-at-truth", "start from the true values, and not as for real data")
            .orElse(false);
    private static final List<String> OVERLAYS =
            List.of("model", "parameters", "estimator", "auxiliary", "optimizer", "inference");
    private static final double LEVEL = 0.05;

    private final Fitter fitter;
    private final Generator generator;
    private final Map<String, Double> truth;
    private final Map<String, Spec> arms = new LinkedHashMap<>();
    private final int replications;

    /** Reads a study, on the covariates of some data or else on drawn ones. */
    public MonteCarlo(Fitter fitter, Spec given, @Nullable Table data) {
        this.fitter = fitter;
        this.generator = Generator.of(fitter.plugins(), given, data);
        Spec spec = generator.spec();
        Recording recording = generator.recording(fitter.plugins());
        if (!recording.defaulted().isEmpty()) {
            throw InputException.at(
                    "parameters",
                    "a study needs the true value of every parameter; these have none: "
                            + String.join(", ", recording.defaulted()));
        }
        this.truth = recording.values();
        Options options = spec.table("study").complete(OPTIONS);
        this.replications = options.get(REPLICATIONS);
        options.find(ESTIMATORS)
                .map(Options::asMap)
                .orElse(Map.of(spec.table("estimator").get(Tables.METHOD), Map.of()))
                .forEach((name, overlay) -> {
                    if (!(overlay instanceof Map<?, ?> tables)) {
                        throw InputException.at(
                                "study.estimators." + name,
                                "expected a table, such as { estimator = { method = \"sml\" } }");
                    }
                    arms.put(name, arm(spec, Options.of("study.estimators." + name, tables)));
                });
        // A mistake in an estimator's spec would otherwise show only as a failure of every fit.
        Table first = new Replication(generator, List.of()).data(fitter, 0, Progress.NONE);
        arms.values().forEach(arm -> fitter.validate(fitter.job(first, arm, Progress.NONE)));
    }

    /** Runs the study. */
    public Study run(Progress progress, Journal journal) {
        Replications.otherVersions(replications, journal).ifPresent(progress::warn);
        Replication work = new Replication(generator, List.copyOf(arms.values()));
        Replications.Outcome outcome = Replications.run(fitter, "replications", replications, work, progress, journal);
        List<Study.Arm> summaries = new ArrayList<>();
        for (String name : arms.keySet()) {
            int arm = summaries.size();
            summaries.add(summary(
                    name, outcome.fits().stream().map(fits -> fits.get(arm)).toList(), outcome.concurrency()));
        }
        return new Study(generator.spec(), truth, summaries);
    }

    private Study.Arm summary(String name, List<Replicate> fits, double concurrency) {
        List<Replicate> counted = fits.stream().filter(Replicate::counts).toList();
        Map<String, List<Estimate>> estimates = new LinkedHashMap<>();
        fits.forEach(fit -> fit.estimates()
                .forEach(estimate -> estimates.computeIfAbsent(estimate.name(), unseen -> new ArrayList<>())));
        counted.forEach(fit -> fit.estimates()
                .forEach(estimate ->
                        Objects.requireNonNull(estimates.get(estimate.name())).add(estimate)));
        return new Study.Arm(
                name,
                estimates.entrySet().stream()
                        .map(each -> new Study.Sampling(
                                each.getKey(), truth.getOrDefault(each.getKey(), Double.NaN), each.getValue()))
                        .toList(),
                Replicate.failures(fits),
                counted.stream()
                        .filter(fit -> !Double.isNaN(fit.pValue()))
                        .mapToDouble(fit -> fit.pValue() < LEVEL ? 1 : 0)
                        .average()
                        .orElse(Double.NaN),
                fits.stream().mapToDouble(Replicate::seconds).average().orElseThrow() / concurrency);
    }

    /** Returns an estimator's spec, from which the true values are removed unless it asks to start there. */
    private static Spec arm(Spec study, Options overlay) {
        List<Option<?>> keys = new ArrayList<>(List.of(FROM_TRUTH));
        OVERLAYS.forEach(table -> keys.add(Option.table(table, "keys laid over the spec's")));
        Map<String, Object> tables = overlay.complete(keys).asMap();
        Map<String, Object> parameters = new LinkedHashMap<>();
        study.table("parameters").asMap().forEach((name, entry) -> {
            if (overlay.get(FROM_TRUTH)) {
                parameters.put(name, entry);
            } else if (entry instanceof Map<?, ?> settings && !settings.keySet().equals(Set.of("start"))) {
                Map<Object, Object> rest = new LinkedHashMap<>(settings);
                rest.remove("start");
                parameters.put(name, rest);
            }
        });
        Spec spec = study.withTable("parameters", Options.of("parameters", parameters));
        for (String table : OVERLAYS) {
            for (Map.Entry<?, ?> key : ((Map<?, ?>) tables.getOrDefault(table, Map.of())).entrySet()) {
                spec = spec.with(table + "." + key.getKey(), key.getValue());
            }
        }
        return spec;
    }

    private record Replication(Generator generator, List<Spec> arms) implements Replications.Work {
        @Override
        public List<Replicate> run(Fitter fitter, int number, Progress cancellation) {
            Table data = data(fitter, number, cancellation);
            long seed = Streams.seed(Tables.seed(generator.spec()), Streams.Purpose.FIT, number);
            return arms.stream()
                    .map(spec -> Replicate.of(() -> fitter.fitAsReplication(
                            fitter.job(data, spec.with("estimator." + Tables.SEED.name(), seed), cancellation))))
                    .toList();
        }

        Table data(Fitter fitter, int number, Progress cancellation) {
            return generator.draw(
                    fitter,
                    Streams.seed(Tables.seed(generator.spec()), Streams.Purpose.DATA_SET, number),
                    cancellation);
        }
    }
}
