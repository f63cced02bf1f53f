package org.gii.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.gii.io.LabelledResult;
import org.gii.io.ResultCsv;
import org.gii.io.ResultJson;
import org.gii.io.ResultLatex;
import org.gii.io.ResultText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "compare", description = "Show saved results side by side.")
final class CompareCommand implements Callable<Integer> {
    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec command;

    @CommandLine.Parameters(
            paramLabel = "RESULT",
            arity = "1..*",
            description = "Results saved with estimate --json. Each column is headed by its file's name.")
    List<Path> results = new ArrayList<>();

    @CommandLine.Option(
            names = "--latex",
            paramLabel = "FILE",
            description = "Write the table for LaTeX, with booktabs; - is the standard output.")
    @Nullable
    Path latex;

    @CommandLine.Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the table as CSV; - is the standard output.")
    @Nullable
    Path csv;

    @Override
    public Integer call() {
        Consumer<String> printer = Objects.requireNonNull(command).commandLine().getOut()::print;
        Outputs outputs = new Outputs(results, printer);
        Outputs.Target toLatex = outputs.target(latex);
        Outputs.Target toCsv = outputs.target(csv);
        boolean distinct = results.stream().map(CompareCommand::stem).distinct().count() == results.size();
        List<LabelledResult> fits = results.stream()
                .map(path -> new LabelledResult(distinct ? stem(path) : path.toString(), ResultJson.read(path)))
                .toList();
        outputs.screen().write(() -> ResultText.render(fits));
        toLatex.write(() -> Outputs.checkedLatex(
                ResultLatex.render(fits),
                warning ->
                        Objects.requireNonNull(command).commandLine().getErr().println("warning: " + warning)));
        toCsv.write(() -> ResultCsv.render(fits));
        return Main.DONE;
    }

    private static String stem(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("(?i)\\.json$", "");
    }
}
