package org.gii.cli;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gii.api.result.Study;
import org.gii.examples.PaperDesign;
import org.gii.io.csv.CsvText;
import org.gii.io.report.Digits;
import org.gii.io.report.StudyTable;

/** Replicated figures beside the paper's. */
final class PaperTables {
    private PaperTables() {}

    static String title(PaperDesign design) {
        return "Table " + design.table() + ", " + design.name();
    }

    static String text(PaperDesign design, Study study) {
        return title(design) + "\n"
                + StudyTable.text(
                        study,
                        List.of("Paper mean", "Paper s.d."),
                        (arm, parameter) -> design.published().stream()
                                .filter(row -> row.estimator().equals(arm)
                                        && row.parameter().equals(parameter))
                                .findFirst()
                                .map(row ->
                                        List.of(Digits.fixed(row.mean(), 3), Digits.fixed(row.standardDeviation(), 4)))
                                .orElse(List.of("", "")));
    }

    static String csv(Map<PaperDesign, Study> studies) {
        CsvText csv = new CsvText(Stream.concat(Stream.of("table", "design"), StudyTable.COLUMNS.stream())
                .toList());
        studies.forEach((design, study) -> StudyTable.rows(study)
                .forEach(row -> csv.row(Stream.concat(Stream.of(design.table(), design.name()), row.stream())
                        .toArray())));
        return csv.render();
    }
}
