package org.gii.core.synthetic;

import java.util.Set;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.data.Layout;
import org.gii.api.data.Remarks;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.fit.Fitter;
import org.gii.core.fit.Tables;
import org.gii.core.model.Recording;
import org.gii.matching.published.PublishedMoments;
import org.jspecify.annotations.Nullable;

/** The units that are simulated for published statistics: the covariates of a file or drawn ones, with outcomes that hold places. */
public final class Population {
    /** Drawn covariates add about a hundredth to the variances, as far as they come to no more than so many unit-periods. */
    private static final long SAMPLES = 100;

    private static final int MOST_CELLS = 1_000_000;

    private Population() {}

    /** Returns the job of fitting a spec's published statistics. */
    public static Fitter.Job job(Fitter fitter, @Nullable Table covariates, Spec spec, Progress progress) {
        long wanted = SAMPLES * PublishedMoments.of(spec).units().orElse(PublishedMoments.USUAL_UNITS);
        Options simulate = spec.table("simulate")
                .without(SimulateOptions.VALUES)
                .without(SimulateOptions.UNITS)
                .without(SimulateOptions.UNOBSERVED);
        if (covariates == null) {
            if (spec.table("data").has(Layout.TIME) && !simulate.has(SimulateOptions.PERIODS)) {
                throw simulate.error(
                        SimulateOptions.PERIODS,
                        "give the number of periods in the sample that the statistics describe");
            }
            int periods = simulate.find(SimulateOptions.PERIODS).orElse(1);
            simulate = simulate.with(SimulateOptions.UNITS.name(), Math.min(wanted, MOST_CELLS / periods));
        }
        Generator generator = Generator.of(fitter.plugins(), spec.withTable("simulate", simulate), covariates);
        Recording recording = generator.recording(fitter.plugins());
        if (covariates == null
                && recording.entries().stream()
                        .anyMatch(entry -> !entry.observation().given().isConstant(0))) {
            throw InputException.at(
                    "model",
                    "this model takes some outcomes as given, and published statistics do not supply them;"
                            + " simulate them, as initial = \"zero\" or \"heckman\" does, or name a data.file that has them");
        }
        Table table = generator.draw(fitter, Tables.seed(spec), progress);
        Set<String> read = recording.covariateColumns();
        if (!read.isEmpty()) {
            table = table.remark(Remarks.NONE.note(
                    covariates == null
                            ? "the covariates (" + String.join(", ", read)
                                    + ") were drawn as simulate.covariates says, and otherwise as independent standard normals"
                            : "the covariates of " + covariates.source()
                                    + " are taken as another sample from the population of the statistics"));
        }
        Fitter.Job drawn =
                fitter.job(table, generator.spec().withTable("parameters", spec.table("parameters")), progress);
        // The result keeps the spec as it was given, from which the same units are drawn again.
        return new Fitter.Job(drawn.model(), drawn.data(), spec, progress, drawn.journal());
    }
}
