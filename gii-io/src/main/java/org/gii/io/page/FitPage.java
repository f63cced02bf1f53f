package org.gii.io.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.result.PeriodEffect;
import org.gii.api.result.Provenance;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.io.html.Html;
import org.gii.io.html.Page;
import org.gii.io.report.Digits;
import org.gii.io.report.Summary;
import org.gii.io.report.SummaryLine;
import org.gii.io.toml.TomlSpec;

/** Puts the page of one fit together, with what could change the reader's mind at the top. */
public final class FitPage {
    private FitPage() {}

    /** Returns the document. */
    public static String render(Result result, List<PeriodEffect> counterfactual) {
        List<SummaryLine> model = Summary.model(result);
        String method = Summary.method(result);
        return Page.render(
                Stream.concat(Stream.of(method), model.stream().map(SummaryLine::text))
                        .collect(Collectors.joining(" | ")),
                Html.tag("h1").with(method),
                Html.tag("p").style("lead").with(fileName(result.provenance().spec())),
                Summary.distrust(result)
                        .map(text -> Html.tag("p").style("alarm").with(text))
                        .orElse(Html.NONE),
                Page.facts(Stream.concat(model.stream(), Summary.fit(result).stream())
                        .toList()),
                Page.section("Warnings", Page.list("warnings", result.warnings())),
                Page.section(
                        "Estimates",
                        EstimatesPart.of(result),
                        Page.facts(Summary.intervals(result)),
                        Page.facts(Summary.tests(result))),
                Page.section("Counterfactual", CounterfactualPart.of(counterfactual)),
                Page.section(
                        "The model against the data",
                        FeaturesPart.of(result.diagnostics().features())),
                Page.section("Diagnostics", Page.facts(Summary.diagnostics(result, 0))),
                Page.section(
                        "Auxiliary statistics",
                        StatisticsPart.of(result.diagnostics().statistics())),
                Page.section("The criterion along each parameter", ProfilesPart.of(result)),
                Page.section("The optimizer's path", PathPart.of(result)),
                Page.section("Notes", Page.list("notes", result.notes())),
                Page.section("How to repeat this fit", provenance(result)));
    }

    private static Html provenance(Result result) {
        Provenance provenance = result.provenance();
        List<SummaryLine> facts = new ArrayList<>();
        facts.add(new SummaryLine("Seed", Long.toString(provenance.seed())));
        facts.add(new SummaryLine("Data hash", provenance.dataHash()));
        provenance.versions().forEach((name, version) -> facts.add(new SummaryLine("Versions", name + " " + version)));
        facts.add(new SummaryLine("Time taken", Digits.fixed(result.seconds(), 2) + " s"));
        Spec spec = provenance.spec();
        return Html.of(
                Page.facts(facts),
                Html.tag("pre")
                        .with(TomlSpec.print(
                                fileName(spec).isEmpty() ? spec : spec.with("data.file", fileName(spec)))));
    }

    /** A report gets passed around, so it names the data file without its directory. */
    private static String fileName(Spec spec) {
        return spec.table("data").asMap().getOrDefault("file", "").toString().replaceFirst("(?s).*[/\\\\]", "");
    }
}
