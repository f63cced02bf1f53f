package org.gii.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.SimulatedData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "simulate",
        description =
                "Write a data set drawn from a model, at the values under [parameters] or at a saved result's estimates.")
final class SimulateCommand extends SpecCommand {
    @CommandLine.Option(
            names = "--units",
            paramLabel = "N",
            description =
                    "The number of units. With a data file they are drawn from its units; by default each is taken once.")
    @Nullable
    Integer units;

    @CommandLine.Option(
            names = "--periods",
            paramLabel = "T",
            description = "The number of periods, if there is no data file.")
    @Nullable
    Integer periods;

    @CommandLine.Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "The CSV file to write; - is the standard output.")
    Path out = Path.of("");

    @Override
    int run(CommandInputs given) {
        // A spec may name the very file that is about to be made, so that it serves for the estimation too.
        boolean making = given.source().filter(source -> !Files.exists(source)).isPresent() && data == null;
        Options layout = Options.of(
                "data",
                given.spec().table("data").asMap().entrySet().stream()
                        .filter(key -> Layout.OPTIONS.stream()
                                .anyMatch(option -> option.name().equals(key.getKey())))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        CommandInputs inputs = making
                ? new CommandInputs(
                        given.path(), given.spec().withTable("data", layout), Optional.empty(), given.progress())
                : given;
        Consumer<Table> toFile = inputs.outputs(this::print).data(out);
        Spec spec = units == null ? inputs.atEstimates() : inputs.atEstimates().with("simulate.units", units);
        SimulatedData simulated =
                engine().simulate(inputs.covariates(), periods == null ? spec : spec.with("simulate.periods", periods));
        toFile.accept(simulated.table());
        if (making) {
            note(given.source().orElseThrow() + " does not exist yet, so the covariates were drawn");
        }
        if (!simulated.defaulted().isEmpty()) {
            warn("[parameters] gives no value to " + String.join(", ", simulated.defaulted())
                    + ", so the model's start values were used");
        }
        note("wrote " + simulated.table().rows() + " rows of "
                + simulated.table().columns().stream().map(Column::name).collect(Collectors.joining(", ")) + " to "
                + out + ", at " + simulated.parameters());
        return Main.DONE;
    }
}
