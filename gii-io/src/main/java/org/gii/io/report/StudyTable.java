package org.gii.io.report;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.gii.api.result.Study;

/** The summary of a Monte Carlo study, for the screen and as CSV. */
public final class StudyTable {
    /** The names of the columns of {@link #rows}. */
    public static final List<String> COLUMNS =
            List.of("estimator", "parameter", "truth", "mean", "sd", "seconds", "mean_se", "coverage", "failed");

    private StudyTable() {}

    /**
     * Returns the table for the screen, followed by each estimator's time, rejections and failures.
     *
     * @param headings the names of any added columns, such as published figures
     * @param cells gives the added cells for an estimator and a parameter
     */
    public static String text(Study study, List<String> headings, BiFunction<String, String, List<String>> cells) {
        TextTable table = new TextTable()
                .text("Estimator", "Parameter")
                .numbers("Truth", "Mean", "Std. dev.", "Mean s.e.", "Coverage")
                .numbers(headings.toArray(String[]::new));
        StringBuilder remarks = new StringBuilder();
        for (Study.Arm arm : study.arms()) {
            for (Study.Sampling each : arm.parameters()) {
                Stream<Object> own = Stream.of(
                        arm.estimator(),
                        each.parameter(),
                        each.truth(),
                        each.mean(),
                        each.standardDeviation(),
                        each.meanStandardError(),
                        Digits.fixed(each.coverage(), 3));
                table.row(Stream.concat(own, cells.apply(arm.estimator(), each.parameter()).stream())
                        .toArray());
            }
            int fits = arm.parameters().stream()
                            .mapToInt(each -> each.estimates().size())
                            .max()
                            .orElse(0)
                    + arm.failed();
            remarks.append(String.format(
                    Locale.ROOT,
                    "%s: %d fits, %d failed, %.4f s each",
                    arm.estimator(),
                    fits,
                    arm.failed(),
                    arm.seconds()));
            if (!Double.isNaN(arm.rejections())) {
                remarks.append(String.format(
                        Locale.ROOT,
                        "; the over-identification test rejects %.1f%% at the 5%% level",
                        100 * arm.rejections()));
            }
            remarks.append('\n');
            arm.failures().forEach((reason, count) -> remarks.append("    " + count + " failed: " + reason + "\n"));
        }
        return table.render() + remarks;
    }

    /** Returns a row of text and numbers for each estimator and parameter, as {@link #COLUMNS} names them. */
    public static List<List<Object>> rows(Study study) {
        return study.arms().stream()
                .flatMap(arm -> arm.parameters().stream()
                        .map(each -> List.<Object>of(
                                arm.estimator(),
                                each.parameter(),
                                each.truth(),
                                each.mean(),
                                each.standardDeviation(),
                                arm.seconds(),
                                each.meanStandardError(),
                                each.coverage(),
                                arm.failed())))
                .toList();
    }
}
