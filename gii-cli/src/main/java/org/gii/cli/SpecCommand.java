package org.gii.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gii.api.InputException;
import org.gii.api.spec.Spec;
import org.gii.io.DataFiles;
import org.gii.io.SpecFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that reads a spec, and points to the spec's line when a key is at fault. */
abstract class SpecCommand extends EngineCommand {
    @CommandLine.Parameters(
            paramLabel = "SPEC",
            description = "A spec in TOML, or a result in JSON, which holds its spec.")
    Path path = Path.of("");

    @CommandLine.Option(
            names = "--data",
            paramLabel = "FILE",
            description = "Read this file in place of the spec's data.file.")
    @Nullable
    Path data;

    @CommandLine.Option(
            names = "--set",
            paramLabel = "TABLE.KEY=VALUE",
            description = "Set a key of the spec. Repeatable.")
    List<String> settings = new ArrayList<>();

    @CommandLine.Option(names = "--seed", paramLabel = "N", description = "The seed of all random draws; by default 1.")
    @Nullable
    Long seed;

    /** Does the command's work on the spec, and returns its exit status. */
    abstract int run(CommandInputs inputs);

    @Override
    final int run() {
        SpecFile file = SpecFile.read(path);
        for (String setting : settings) {
            file = file.with(setting);
        }
        try {
            Spec spec = withFlags(file.spec());
            Optional<Path> source = Optional.ofNullable(data).or(dataFile(file));
            // The result must name its data in a way that holds wherever it is saved.
            spec = source.isEmpty()
                    ? spec
                    : spec.with(
                            "data." + DataFiles.FILE.name(),
                            source.get().toAbsolutePath().normalize().toString());
            return run(new CommandInputs(path, spec, source, progress()));
        } catch (InputException e) {
            boolean hosted = e.key().filter("model.type"::equals).isPresent()
                    && "simulator".equals(file.spec().table("model").asMap().get("type"));
            throw new InputException(
                    file.explain(
                            hosted
                                    ? InputException.at(
                                            "model.type",
                                            "this model is a function in Python or R, which a spec cannot start; call gii from there")
                                    : e),
                    e);
        }
    }

    /** Returns a spec with the keys that flags stand for. */
    Spec withFlags(Spec spec) {
        return seed == null ? spec : spec.with("estimator.seed", seed);
    }

    private static Supplier<Optional<Path>> dataFile(SpecFile file) {
        return () -> file.spec().table("data").find(DataFiles.FILE).map(file::resolve);
    }
}
