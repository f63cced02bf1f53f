package org.gii.io.report;

import java.util.List;
import org.gii.api.result.Estimate;

/** The columns in which every table shows an estimate. */
public final class EstimateColumns {
    /** Their headings on the screen, as in Stata. */
    public static final List<String> SCREEN = List.of("Estimate", "Std. err.", "z", "P>|z|", "[95% conf.", "interval]");

    /** Their names in CSV, as in R's broom. */
    public static final List<String> BROOM =
            List.of("estimate", "std.error", "statistic", "p.value", "conf.low", "conf.high");

    private EstimateColumns() {}

    /** Returns an estimate's number for each column. */
    public static List<Double> numbers(Estimate e) {
        return List.of(e.estimate(), e.standardError(), e.z(), e.pValue(), e.lower(), e.upper());
    }
}
