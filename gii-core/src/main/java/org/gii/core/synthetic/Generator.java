package org.gii.core.synthetic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.data.Layout;
import org.gii.api.data.MissingColumnException;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.model.Observation;
import org.gii.api.model.Parameter;
import org.gii.api.model.Response;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.compute.random.Streams;
import org.gii.core.checkpoint.Journal;
import org.gii.core.data.Arrangement;
import org.gii.core.fit.Fitter;
import org.gii.core.fit.NamedModel;
import org.gii.core.fit.Tables;
import org.gii.core.model.OutcomeWriter;
import org.gii.core.model.Recording;
import org.gii.core.plugin.Plugins;
import org.gii.core.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** Draws data sets from a spec's model at the values under {@code [parameters]}. */
public final class Generator implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int DEFAULT_PERIODS = 5;
    private static final int UNITS_TO_PROBE = 200;

    private final Spec spec;
    private final Frame frame;

    private Generator(Spec spec, Frame frame) {
        this.spec = spec;
        this.frame = frame;
    }

    /** Sets up the drawing, on the covariates of some data or else on drawn ones. */
    public static Generator of(Plugins plugins, Spec stated, @Nullable Table data) {
        Tables.requireKnown(stated);
        Options options = stated.table("simulate").complete(SimulateOptions.ALL);
        Map<String, Object> values = new LinkedHashMap<>(
                options.find(SimulateOptions.VALUES).orElse(Options.none()).asMap());
        values.putAll(stated.table("parameters").asMap());
        Spec given = options.has(SimulateOptions.VALUES)
                ? stated.withTable("parameters", Options.of("parameters", values))
                : stated;
        if (data != null) {
            for (Option<?> option : List.of(SimulateOptions.PERIODS, SimulateOptions.COVARIATES)) {
                if (given.table("simulate").has(option)) {
                    throw options.error(option, "the data file settles this; remove the key, or data.file");
                }
            }
            // The rows are picked and copied once, so that each copy of a unit gets outcomes of its own.
            Panel panel = Arrangement.of(data, given.table("data"));
            Options layout = given.table("data").without(Layout.SUBSET).without(Layout.FREQUENCY);
            return new Generator(
                    given.withTable("data", layout),
                    new Frame.Resampled(
                            panel.sharesRows() ? panel.toTable() : panel.table(),
                            layout,
                            options.find(SimulateOptions.UNITS).orElse(0)));
        }
        Options layout = given.table("data").complete(Layout.OPTIONS);
        for (Option<?> option : List.of(Layout.SUBSET, Layout.FREQUENCY)) {
            if (layout.has(option)) {
                throw layout.error(option, "this applies to a data file; remove the key, or set data.file");
            }
        }
        int periods = options.find(SimulateOptions.PERIODS).orElse(layout.has(Layout.TIME) ? DEFAULT_PERIODS : 1);
        layout = layout.with(Layout.ID.name(), layout.find(Layout.ID).orElse("id"));
        layout = periods > 1
                ? layout.with(Layout.TIME.name(), layout.find(Layout.TIME).orElse("time"))
                : layout;
        Spec spec = given.withTable("data", layout);
        List<String> alternatives = layout.has(Layout.ALTERNATIVE)
                ? spec.table("model")
                        .get(Option.label("alternatives", "the alternatives of the long data to draw")
                                .list())
                : List.of();
        List<CovariateDraw> columns = new ArrayList<>();
        options.get(SimulateOptions.COVARIATES)
                .asMap()
                .forEach((name, how) -> columns.add(CovariateDraw.read(name, how)));
        Frame.Drawn declared = new Frame.Drawn(layout, UNITS_TO_PROBE, periods, alternatives, columns);
        return new Generator(
                spec, withNeededColumns(plugins, spec, declared).withUnits(options.get(SimulateOptions.UNITS)));
    }

    /** Returns the spec, whose {@code [data]} table describes what is drawn. */
    public Spec spec() {
        return spec;
    }

    /** Returns the model on a frame, which tells its parameters and their values. */
    public Recording recording(Plugins plugins) {
        Panel panel = Arrangement.of(
                (frame instanceof Frame.Drawn drawn ? drawn.withUnits(UNITS_TO_PROBE) : frame).draw(0),
                spec.table("data"));
        return NamedModel.of(plugins, spec, panel).record(panel, spec);
    }

    /** Draws a data set. */
    public Table draw(Fitter fitter, long seed, Progress progress) {
        Panel panel = Arrangement.of(frame.draw(seed), spec.table("data"));
        NamedModel model = NamedModel.of(fitter.plugins(), spec, panel);
        Recording recording = model.record(panel, spec);
        // The seed is transformed so that a fit with the same seed does not simulate the very shocks of its data.
        try (Simulator simulator = recording.simulator(
                fitter.setting(Streams.seed(seed, Streams.Purpose.DATA_SET, 0), progress, Journal.NONE))) {
            simulator.announce("simulating");
            int unobserved = spec.table("simulate").get(SimulateOptions.UNOBSERVED);
            Simulation once = new Simulation(
                    recording.parameters().stream()
                            .mapToDouble(Parameter::start)
                            .toArray(),
                    Draws.of(1));
            return model.blaming(() -> OutcomeWriter.fill(recording, simulator, once, unobserved, model.who()));
        }
    }

    /** Finds the columns that a model reads by offering it empty ones until it misses none. */
    private static Frame.Drawn withNeededColumns(Plugins plugins, Spec spec, Frame.Drawn declared) {
        Frame.Drawn frame = declared;
        while (true) {
            try {
                Panel panel = Panel.of(frame.draw(0), frame.layout());
                Recording recording = NamedModel.of(plugins, spec, panel).record(panel, spec);
                for (CovariateDraw column : frame.columns()) {
                    frame = column.shape() == CovariateDraw.Shape.EMPTY
                            ? frame.with(filling(column.name(), recording, column.individual()))
                            : frame;
                }
                return frame;
            } catch (InputException e) {
                String name = missingColumn(e).orElse("");
                String asked = name;
                for (String alternative : frame.alternatives()) {
                    name = name.replaceFirst(Pattern.quote("." + alternative) + "$", "");
                }
                if (name.isEmpty()
                        || frame.columns().stream().map(CovariateDraw::name).anyMatch(name::equals)) {
                    throw e;
                }
                // In long data, a column that is asked for without an alternative is a trait of the chooser.
                frame = frame.with(new CovariateDraw(
                        name,
                        CovariateDraw.Shape.EMPTY,
                        List.of(),
                        !frame.alternatives().isEmpty() && name.equals(asked)));
            }
        }
    }

    /** An outcome that the model conditions on gets arbitrary values, of which it keeps the initial ones. */
    private static CovariateDraw filling(String name, Recording recording, boolean individual) {
        Response response = recording.entries().stream()
                .map(Recording.Entry::observation)
                .filter(observation -> observation.name().equals(name))
                .map(Observation::response)
                .findFirst()
                .orElse(null);
        if (response instanceof Response.Discrete discrete) {
            return new CovariateDraw(name, CovariateDraw.Shape.UNIFORM, discrete.levels(), true);
        }
        boolean whole = response instanceof Response.Binary
                || (response instanceof Response.Continuous number && number.isCount());
        return new CovariateDraw(
                name, whole ? CovariateDraw.Shape.BINARY : CovariateDraw.Shape.NORMAL, List.of(), individual);
    }

    private static Optional<String> missingColumn(Throwable fault) {
        return fault instanceof MissingColumnException missing
                ? Optional.of(missing.column())
                : Stream.concat(Stream.ofNullable(fault.getCause()), Stream.of(fault.getSuppressed()))
                        .flatMap(inner -> missingColumn(inner).stream())
                        .findFirst();
    }
}
