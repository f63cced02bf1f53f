package org.gii.cli;

import java.nio.file.Path;
import java.util.Map;
import org.gii.api.result.Study;
import org.gii.api.spec.Spec;
import org.gii.io.StudyCsv;
import org.gii.io.StudyHtml;
import org.gii.io.StudyText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "montecarlo",
        description = "Show the bias, spread and coverage of estimators over data sets drawn from a model.")
final class MonteCarloCommand extends FitCommand {
    @CommandLine.Option(
            names = "--replications",
            paramLabel = "N",
            description = "The number of data sets, in place of study.replications.")
    @Nullable
    Integer replications;

    @CommandLine.Option(
            names = "--units",
            paramLabel = "N",
            description = "The number of units, in place of simulate.units.")
    @Nullable
    Integer units;

    @CommandLine.Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the summary as CSV; - is the standard output.")
    @Nullable
    Path csv;

    @CommandLine.Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write a page with the distributions of the estimates.")
    @Nullable
    Path html;

    @Mixin
    LongRunOptions longRun = new LongRunOptions();

    @Override
    int run(CommandInputs inputs) {
        Outputs outputs = inputs.outputs(this::print);
        Outputs.Target toCsv = outputs.target(csv);
        Outputs.Target toHtml = outputs.target(html);
        Spec spec = replications == null
                ? inputs.atEstimates()
                : inputs.atEstimates().with("study.replications", replications);
        Study study = engine(longRun)
                .monteCarlo(inputs.covariates(), units == null ? spec : spec.with("simulate.units", units));
        outputs.screen().write(() -> StudyText.render(study));
        toCsv.write(() -> StudyCsv.render(study));
        toHtml.write(() -> StudyHtml.render(Map.of(String.valueOf(path.getFileName()), study)));
        return Main.DONE;
    }
}
