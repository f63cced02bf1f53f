package org.gii.io;

import org.gii.api.result.Study;
import org.gii.io.csv.CsvText;
import org.gii.io.report.StudyTable;

/** Writes the summary of a Monte Carlo study as CSV for other programs. */
public final class StudyCsv {
    private StudyCsv() {}

    /**
     * Returns a row for each estimator and parameter, with the columns {@code estimator}, {@code parameter}, {@code truth},
     * {@code mean}, {@code sd}, {@code seconds}, {@code mean_se}, {@code coverage} and {@code failed}.
     */
    public static String render(Study study) {
        CsvText csv = new CsvText(StudyTable.COLUMNS);
        StudyTable.rows(study).forEach(row -> csv.row(row.toArray()));
        return csv.render();
    }
}
