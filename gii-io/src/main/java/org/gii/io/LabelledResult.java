package org.gii.io;

import java.util.List;
import org.gii.api.result.Result;
import org.gii.io.report.SideBySide;

/**
 * One of several fits that are shown side by side.
 *
 * @param label the heading of its column
 * @param result the fit
 */
public record LabelledResult(String label, Result result) {
    static SideBySide compare(List<LabelledResult> fits) {
        return new SideBySide(
                fits.stream().map(LabelledResult::label).toList(),
                fits.stream().map(LabelledResult::result).toList());
    }
}
