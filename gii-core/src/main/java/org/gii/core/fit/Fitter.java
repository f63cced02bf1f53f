package org.gii.core.fit;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.execution.Execution;
import org.gii.api.model.Parameter;
import org.gii.api.result.Provenance;
import org.gii.api.result.Result;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.execution.Threads;
import org.gii.core.model.DataChecks;
import org.gii.core.model.DataHash;
import org.gii.core.model.ModelSample;
import org.gii.core.model.Recording;
import org.gii.core.model.SampleSize;
import org.gii.core.plugin.Kind;
import org.gii.core.plugin.Plugins;
import org.gii.core.simulation.Simulator;

/** Takes a spec, a model and data to a result: checks the data, runs the estimator, and judges what it found. */
public final class Fitter {
    private final Plugins plugins;
    private final Execution execution;
    private final ColumnMath math;

    @Inject
    public Fitter(Plugins plugins, Execution execution, ColumnMath math) {
        this.plugins = plugins;
        this.execution = execution;
        this.math = math;
    }

    /**
     * A model on its data after the checks that precede a fit.
     *
     * @param separations a doubt for each covariate that predicts a choice perfectly
     */
    public record Prepared(
            Recording recording,
            ModelSample sample,
            SampleSize size,
            List<Parameter> parameters,
            Map<String, String> separations) {}

    /** Returns the plugins. */
    public Plugins plugins() {
        return plugins;
    }

    /** Returns where the work runs. */
    public Execution execution() {
        return execution;
    }

    /** Returns a fitter that stays on the calling thread, for work that is already spread over the workers. */
    public Fitter onCallingThread() {
        return new Fitter(plugins, Threads.CALLER, math);
    }

    /** Returns the setting for simulating with a seed. */
    public Simulator.Setting setting(long seed, Progress progress) {
        return new Simulator.Setting(execution, math, seed, progress);
    }

    /** Checks a model's data, and hands both to some work, with the simulator open. */
    public <T> T prepare(
            NamedModel model, Panel data, Spec spec, Progress progress, BiFunction<Prepared, Simulator, T> work) {
        Tables.requireKnown(spec);
        Recording recording = model.record(data, spec);
        try (Simulator simulator = recording.simulator(setting(Tables.seed(spec), progress))) {
            return model.blaming(() -> {
                ModelSample sample = new ModelSample(recording, simulator);
                SampleSize size = SampleSize.of(sample);
                Map<String, String> separations = DataChecks.run(sample);
                List<Parameter> parameters = recording.parameters(
                        Plugins.guarded(model.who(), () -> model.model().startValues(sample)));
                if (parameters.isEmpty()) {
                    throw new InputException("the model has no free parameter to estimate");
                }
                DataChecks.requireNumbers(sample, model.who(), parameters);
                return work.apply(new Prepared(recording, sample, size, parameters, separations), simulator);
            });
        }
    }

    /** Fits a model. */
    public Result fit(NamedModel model, Panel data, Spec given, Progress progress) {
        long begun = System.nanoTime();
        List<String> notes = new ArrayList<>();
        Spec spec = complete(model, given, notes);
        return prepare(model, data, spec, progress, (prepared, simulator) -> {
            FitServices services = new FitServices(plugins, spec, prepared.parameters(), prepared.sample(), simulator);
            Hypotheses hypotheses = new Hypotheses(
                    spec, prepared.parameters(), prepared.recording().fixed());
            if (model.type() != null) {
                services.use(Kind.MODEL, model.type().name(), "model.type");
            }
            Estimator estimator =
                    services.use(Kind.ESTIMATOR, services.options().get(Tables.METHOD), "estimator.method");
            Fit fit = Plugins.guarded("the estimator '" + estimator.name() + "'", () -> estimator.estimate(services));

            Map<String, String> versions = new LinkedHashMap<>(Map.of("gii", Plugins.version(Fitter.class)));
            versions.put("java", Runtime.version().toString());
            versions.put("arithmetic", math.name());
            versions.putAll(services.versions());
            notes.addAll(prepared.sample().notes());
            notes.addAll(fit.notes());
            Provenance provenance = new Provenance(
                    services.completeSpec(), services.seed(), DataHash.of(prepared.recording()), versions);
            Verdict verdict = Verdict.of(fit, fit.covariance(), prepared);
            List<String> names =
                    prepared.parameters().stream().map(Parameter::name).toList();
            SampleSize size = prepared.size();
            return Result.builder(estimator.name(), provenance)
                    .parameters(names, fit.estimates(), verdict.covariance(), fit.covarianceMethod())
                    .fixed(prepared.recording().fixed())
                    .verdict(fit.converged(), verdict.trusted(), fit.iterations())
                    .logLikelihood(fit.logLikelihood())
                    .sample(size.units(), size.observations(), data.clusters(), size.omitted())
                    .functions(hypotheses.functions(fit.estimates(), verdict.covariance()))
                    .tests(hypotheses.tests(fit.estimates(), verdict.covariance()))
                    .diagnostics(fit.diagnostics())
                    .warnings(verdict.warnings())
                    .notes(notes)
                    .seconds((System.nanoTime() - begun) / 1e9)
                    .build();
        });
    }

    /** Returns a spec whose model and estimator tables are checked and have their defaults. */
    public Spec complete(NamedModel model, Spec spec, List<String> notes) {
        Options table = spec.table("estimator");
        Estimator estimator = plugins.find(Kind.ESTIMATOR, table.get(Tables.METHOD), "estimator.method");
        List<Option<?>> known = Tables.join(Tables.ESTIMATOR, estimator.options());
        // One spec serves several methods, so the keys of the others are passed over.
        Map<String, Object> own = new LinkedHashMap<>(table.asMap());
        plugins.all(Kind.ESTIMATOR).stream()
                .flatMap(other -> other.options().stream().map(Option::name))
                .filter(key -> known.stream().noneMatch(option -> option.name().equals(key)) && own.remove(key) != null)
                .forEach(key ->
                        notes.add("estimator." + key + " does not apply to " + estimator.name() + ", and was ignored"));
        Spec complete = spec.withTable("estimator", Options.of("estimator", own).complete(known));
        return model.type() == null ? complete : complete.withTable("model", NamedModel.options(model.type(), spec));
    }
}
