package org.gii.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Panel;
import org.gii.api.data.Remarks;
import org.gii.api.data.Table;
import org.gii.api.estimator.Fit;
import org.gii.api.execution.Execution;
import org.gii.api.model.Parameter;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.checkpoint.Journal;
import org.gii.core.execution.Threads;
import org.gii.core.features.Features;
import org.gii.core.model.DataRemarks;
import org.gii.core.model.ModelSample;
import org.gii.core.model.Recording;
import org.gii.core.model.SampleSize;
import org.gii.core.plugin.Plugins;
import org.gii.core.plugin.Shipment;
import org.gii.core.simulation.Simulator;
import org.gii.matching.published.PublishedMoments;

/** Takes a spec, a model and data to a result: checks the data, runs the estimator, and judges what it found. */
public final class Fitter {
    /** What the progress reports call the work on other data, of which a checkpoint keeps nothing. */
    public static final String ON_SIMULATED_DATA = "fitting simulated data";

    private final Plugins plugins;
    private final Execution execution;
    private final ColumnMath math;

    /** Sets up fits that run somewhere, with some arithmetic. */
    public Fitter(Plugins plugins, Execution execution, ColumnMath math) {
        this.plugins = plugins;
        this.execution = plugins.reaching(execution);
        this.math = math;
    }

    /** What to fit, who listens, and where finished work is kept. */
    public record Job(NamedModel model, Panel data, Spec spec, Progress progress, Journal journal) {
        /** Returns this job with a journal. */
        public Job with(Journal other) {
            return new Job(model, data, spec, progress, other);
        }
    }

    /** Returns the fitter of a worker process, with the plugins that came with its tasks. */
    static Fitter onWorker(Shipment shipment) {
        return new Fitter(shipment.unpack(), Threads.CALLER, WorkerMath.FASTEST);
    }

    private static final class WorkerMath {
        static final ColumnMath FASTEST = ColumnMath.fastest();
    }

    /** Returns the plugins. */
    public Plugins plugins() {
        return plugins;
    }

    /** Returns the setting for simulating with a seed. */
    public Simulator.Setting setting(long seed, Progress progress, Journal journal) {
        return new Simulator.Setting(execution, math, seed, progress, journal);
    }

    /** Returns the job of fitting a spec's model to a table. */
    public Job job(Table data, Spec spec, Progress progress) {
        Tables.requireKnown(spec);
        Panel panel = NamedModel.dataToFit(plugins, spec, Tables.panel(data, spec));
        return new Job(NamedModel.of(plugins, spec, panel), panel, spec, progress, Journal.NONE);
    }

    /** Fits a model, and compares its features with the data's. */
    public Result fit(Job job) {
        return fit(job, true);
    }

    /** Fits a model without that comparison, which nobody reads in a study or a bootstrap. */
    public Result fitAsReplication(Job job) {
        return fit(job, false);
    }

    private Result fit(Job job, boolean compared) {
        long begun = System.nanoTime();
        return prepare(job, services -> {
            Prepared prepared = services.prepared();
            Hypotheses hypotheses = new Hypotheses(
                    job.spec(), prepared.parameters(), prepared.recording().fixed());
            Fit own = services.estimate();
            Fit fit = job.spec()
                    .table("inference")
                    .find(Hypotheses.BOOTSTRAP)
                    .map(replications -> Bootstrap.apply(own, this, job, prepared.parameters(), replications))
                    .orElse(own);
            Verdict verdict = Verdict.of(fit, prepared);
            List<String> names =
                    prepared.parameters().stream().map(Parameter::name).toList();
            boolean runsCode = prepared.recording().runsCode();
            Diagnostics diagnostics = fit.diagnostics()
                    .withIntervals(Stream.concat(
                                    fit.diagnostics().intervals().stream(),
                                    hypotheses.intervals(fit.estimates(), verdict.covariance()).stream())
                            .toList());
            List<String> warnings = new ArrayList<>(verdict.warnings());
            List<String> notes = new ArrayList<>();
            Stream.of(services.notes(), prepared.sample().notes(), fit.notes()).forEach(notes::addAll);
            boolean published = PublishedMoments.isIn(job.spec());
            if (compared && !published) {
                Remarks remarks = DataRemarks.of(prepared.recording(), prepared.sample(), prepared.size());
                notes.addAll(0, remarks.notes());
                warnings.addAll(remarks.warnings());
                if (Double.isNaN(fit.logLikelihood())) {
                    services.unnoticedContradiction().ifPresent(rows -> warnings.add(rows + "."));
                }
                diagnostics = diagnostics.withFeatures(Features.of(services, fit.estimates(), runsCode));
            }
            if (compared) {
                MisfitAdvice.of(
                                diagnostics,
                                names,
                                verdict.trusted(),
                                Remedies.of(
                                        job,
                                        prepared.recording(),
                                        plugins,
                                        published || runsCode || !Double.isNaN(fit.logLikelihood())))
                        .ifPresent(misfit -> (misfit.matters() ? warnings : notes).add(misfit.text()));
            }
            SampleSize size = published
                    ? new SampleSize(PublishedMoments.of(job.spec()).units().orElse(0), 0, Map.of(), Remarks.NONE)
                    : prepared.size();
            return Result.builder(services.options().get(Tables.METHOD), services.provenance(math))
                    .parameters(names, fit.estimates(), verdict.covariance(), fit.covarianceMethod())
                    .fixed(prepared.recording().fixed())
                    .verdict(fit.converged(), verdict.trusted(), fit.iterations())
                    .logLikelihood(fit.logLikelihood())
                    .sample(
                            size.units(),
                            size.observations(),
                            published ? 0 : job.data().clusters(),
                            size.omitted())
                    .functions(hypotheses.functions(fit.estimates(), verdict.covariance()))
                    .tests(hypotheses.tests(fit.estimates(), verdict.covariance()))
                    .diagnostics(diagnostics)
                    .warnings(warnings)
                    .notes(notes)
                    .seconds((System.nanoTime() - begun) / 1e9)
                    .build();
        });
    }

    /**
     * Checks a job's spec without a fit.
     *
     * @throws InputException for a fault of the spec; one of the data alone is let pass
     */
    public void validate(Job job) {
        try {
            prepare(job, services -> {
                services.validate();
                return true;
            });
        } catch (InputException e) {
            if (e.key().isPresent()) {
                throw e;
            }
        }
    }

    /** Checks a model's data, and hands the engine's services to some work. */
    public <T> T prepare(Job job, Function<FitServices, T> work) {
        Tables.requireKnown(job.spec());
        NamedModel model = job.model();
        Recording recording = model.record(job.data(), job.spec());
        try (Simulator simulator =
                recording.simulator(setting(Tables.seed(job.spec()), job.progress(), job.journal()))) {
            return model.blaming(() -> work.apply(new FitServices(
                    this,
                    job,
                    PublishedMoments.isIn(job.spec())
                            ? Prepared.ofCovariates(model, recording, simulator)
                            : Prepared.of(model, recording, simulator),
                    simulator)));
        }
    }

    /** Hands some work the services for a job's model on data that it has simulated, which need no checks. */
    <T> T onOtherOutcomes(Job job, Panel data, long seed, List<Parameter> parameters, Function<FitServices, T> work) {
        Spec spec = job.spec().with("estimator." + Tables.SEED.name(), seed);
        Job other = new Job(job.model(), data, spec, job.progress(), Journal.NONE);
        Recording recording = job.model().record(data, spec);
        try (Simulator simulator = recording.simulator(setting(seed, other.progress(), Journal.NONE))) {
            simulator.announce(ON_SIMULATED_DATA);
            ModelSample sample = new ModelSample(recording, simulator);
            Prepared prepared = new Prepared(recording, sample, SampleSize.of(recording, sample), parameters, Map.of());
            return work.apply(new FitServices(this, other, prepared, simulator));
        }
    }

    Execution execution() {
        return execution;
    }

    /** Returns a fitter for work that is already spread over the workers. */
    Fitter onCallingThread() {
        return new Fitter(plugins, Threads.CALLER, math);
    }
}
