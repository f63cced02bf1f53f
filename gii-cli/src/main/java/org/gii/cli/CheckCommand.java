package org.gii.cli;

import java.util.List;
import org.gii.api.result.Check;
import org.gii.core.Gii;
import org.gii.core.SimulatedData;
import org.gii.io.report.TextTable;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Validate the spec, the data and the model without fitting.")
final class CheckCommand extends FitCommand {
    @Override
    int run(CommandInputs inputs) {
        Gii gii = engine();
        // A model can be checked before there are data, on some that it draws itself.
        boolean drawn = inputs.source().isEmpty();
        SimulatedData simulated = drawn ? gii.simulate(null, inputs.spec().with("simulate.units", 1000)) : null;
        List<Check> checks = simulated != null
                ? gii.check(simulated.table(), simulated.spec())
                : gii.check(inputs.data(), inputs.spec());
        TextTable table = new TextTable().text("Check", "Outcome", "Detail");
        checks.forEach(check -> table.row(check.name(), check.passed() ? "ok" : "FAILED", check.detail()));
        print(table.render());
        if (drawn) {
            note("the spec names no data.file, so the model was checked on data drawn from it");
        }
        return checks.stream().allMatch(Check::passed) ? Main.DONE : Main.NOT_TRUSTED;
    }
}
