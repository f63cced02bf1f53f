package org.gii.cli;

import java.nio.file.Path;
import org.gii.api.result.Result;
import org.gii.io.ResultCsv;
import org.gii.io.ResultHtml;
import org.gii.io.ResultJson;
import org.gii.io.ResultLatex;
import org.gii.io.ResultText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "estimate", description = "Fit a model and print the table of estimates.")
final class EstimateCommand extends FitCommand {
    @CommandLine.Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Save the whole result. For this and the other outputs, - is the standard output.")
    @Nullable
    Path json;

    @CommandLine.Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write a report as one self-contained page.")
    @Nullable
    Path html;

    @CommandLine.Option(
            names = "--latex",
            paramLabel = "FILE",
            description = "Write the table for LaTeX, with booktabs.")
    @Nullable
    Path latex;

    @CommandLine.Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the estimates with the column names of R's broom.")
    @Nullable
    Path csv;

    @Mixin
    LongRunOptions longRun = new LongRunOptions();

    @Override
    int run(CommandInputs inputs) {
        Outputs outputs = inputs.outputs(this::print);
        Outputs.Target toJson = outputs.target(json);
        Outputs.Target toHtml = outputs.target(html);
        Outputs.Target toLatex = outputs.target(latex);
        Outputs.Target toCsv = outputs.target(csv);
        Result result = engine(longRun)
                .estimate(
                        inputs.data(),
                        html == null ? inputs.spec() : inputs.spec().with("estimator.profiles", true));
        outputs.screen().write(() -> ResultText.render(result));
        result.notes().forEach(this::note);
        result.warnings().forEach(this::warn);
        toJson.write(() -> ResultJson.render(result));
        toHtml.write(() -> ResultHtml.render(result));
        toLatex.write(() -> Outputs.checkedLatex(ResultLatex.render(result), this::warn));
        toCsv.write(() -> ResultCsv.render(result));
        return result.trusted() ? Main.DONE : Main.NOT_TRUSTED;
    }
}
