package org.gii.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.data.Table;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.io.DataFiles;
import org.gii.io.ResultJson;
import org.jspecify.annotations.Nullable;

/**
 * A command's spec and data.
 *
 * @param path the spec's file
 * @param source the data file, if there is one
 */
record CommandInputs(Path path, Spec spec, Optional<Path> source, Progress progress) {
    /** Reads the data, which the spec must name unless it has published moments. */
    @Nullable
    Table data() {
        if (!spec.table("moments").asMap().isEmpty()) {
            return covariates();
        }
        return read(source.orElseThrow(
                () -> InputException.at("data.file", "this key is missing; name the data file here, or with --data")));
    }

    /** Reads the data if the spec names any. */
    @Nullable
    Table covariates() {
        return source.map(this::read).orElse(null);
    }

    /** Reads a file as the spec's {@code [data]} table says. */
    Table read(Path file) {
        return DataFiles.read(file, spec.table("data"), progress);
    }

    /** Returns the saved result that was given in place of a spec, if one was. */
    Optional<Result> saved() {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                ? Optional.of(ResultJson.read(path))
                : Optional.empty();
    }

    /** Returns the spec with a saved result's estimates as its parameter values, to draw data from the fitted model. */
    Spec atEstimates() {
        Spec fitted = spec;
        for (Estimate estimate : saved().map(Result::parameters).orElse(List.of())) {
            fitted = fitted.with("parameters." + estimate.name(), estimate.estimate());
        }
        return fitted;
    }

    /** Starts a set of output files, none of which may replace an input. */
    Outputs outputs(Consumer<String> printer, @Nullable Path... otherInputs) {
        return new Outputs(
                Stream.of(
                                Stream.of(path),
                                source.stream(),
                                Stream.of(otherInputs).filter(Objects::nonNull))
                        .flatMap(paths -> paths)
                        .toList(),
                printer);
    }
}
