package org.gii.io;

import java.util.List;
import org.gii.api.result.Study;
import org.gii.io.report.StudyTable;

/** Sets a Monte Carlo study out for a terminal. */
public final class StudyText {
    private StudyText() {}

    /** Returns each estimate's mean, spread and coverage, and each estimator's time, rejections and failures. */
    public static String render(Study study) {
        return StudyTable.text(study, List.of(), (estimator, parameter) -> List.of());
    }
}
