package org.gii.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.result.Study;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.examples.PaperDesign;
import org.gii.io.StudyHtml;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "replicate",
        description = "Run the paper's Monte Carlo designs, and show the results beside the published ones.")
final class ReplicateCommand extends EngineCommand {
    @CommandLine.Option(
            names = "--table",
            paramLabel = "K",
            required = true,
            description = "The paper's table: 1 to 5, or all.")
    String table = "";

    @CommandLine.Option(names = "--design", paramLabel = "NAME", description = "Only this design, such as r=0.85.")
    @Nullable
    String design;

    @CommandLine.Option(
            names = "--estimators",
            paramLabel = "LIST",
            split = ",",
            description = "Of sml1, sml2, gii1 to gii4, default and sml; by default the table's own.")
    List<String> estimators = new ArrayList<>();

    @CommandLine.Option(
            names = "--replications",
            paramLabel = "N",
            description = "The number of data sets; by default the paper's.")
    @Nullable
    Integer replications;

    @CommandLine.Option(
            names = "--units",
            paramLabel = "N",
            description = "The number of units; by default 500 for Tables 1 to 3, and 2000 for 4 and 5.")
    @Nullable
    Integer units;

    @CommandLine.Option(names = "--seed", paramLabel = "N", description = "The seed of all random draws; by default 1.")
    long seed = 1;

    @CommandLine.Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the figures as CSV; - is the standard output.")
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
    int run() {
        List<PaperDesign> designs = designs();
        Outputs outputs = new Outputs(List.of(), this::print);
        Outputs.Target toCsv = outputs.target(csv);
        Outputs.Target toHtml = outputs.target(html);
        Gii gii = engine(longRun);
        Map<PaperDesign, Study> studies = new LinkedHashMap<>();
        Map<String, Study> titled = new LinkedHashMap<>();
        for (PaperDesign each : designs) {
            Spec spec = each.study(estimators.isEmpty() ? each.estimators() : estimators)
                    .with("estimator.seed", seed)
                    .with("study.replications", Objects.requireNonNullElse(replications, each.replications()))
                    .with("simulate.units", Objects.requireNonNullElse(units, each.units()));
            progress().label("design " + (studies.size() + 1) + " of " + designs.size() + ": ");
            Gii own = longRun.checkpoint == null
                    ? gii
                    : gii.withCheckpoint(longRun.checkpoint.resolve("table-" + each.table() + "-" + each.name()));
            Study study = own.monteCarlo(null, spec);
            studies.put(each, study);
            titled.put(PaperTables.title(each), study);
            outputs.screen().write(() -> PaperTables.text(each, study) + "\n");
        }
        toCsv.write(() -> PaperTables.csv(studies));
        toHtml.write(() -> StudyHtml.render(titled));
        return Main.DONE;
    }

    private List<PaperDesign> designs() {
        List<PaperDesign> ofTable = PaperDesign.all().stream()
                .filter(each -> table.equals("all") || table.equals(Integer.toString(each.table())))
                .toList();
        if (ofTable.isEmpty()) {
            throw new InputException("--table is 1 to 5, or all, but not '" + table + "'");
        }
        List<String> names = ofTable.stream().map(PaperDesign::name).distinct().toList();
        if (design != null && !names.contains(design)) {
            throw new InputException(Names.unknown("design", design, names));
        }
        return ofTable.stream()
                .filter(each -> design == null || each.name().equals(design))
                .toList();
    }
}
