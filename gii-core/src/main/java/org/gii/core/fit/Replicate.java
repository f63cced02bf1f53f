package org.gii.core.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.gii.api.InputException;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;

/**
 * What is kept of one fit among many.
 *
 * @param failure why the fit does not count, or empty if it does
 * @param pValue that of the over-identification test, or NaN
 */
public record Replicate(List<Estimate> estimates, String failure, double pValue, double seconds)
        implements Serializable {
    private static final int LONGEST_REASON = 160;

    /** Runs a fit. Data that cannot be fitted are a failure; a bug is not, and ends the whole run. */
    public static Replicate of(Supplier<Result> fit) {
        long begun = System.nanoTime();
        try {
            Result result = fit.get();
            double pValue = result.diagnostics()
                    .overidentification()
                    .map(ChiSquaredTest::pValue)
                    .orElse(Double.NaN);
            return new Replicate(
                    result.parameters(),
                    result.trusted() ? "" : brief(result.warnings().get(0)),
                    pValue,
                    (System.nanoTime() - begun) / 1e9);
        } catch (InputException e) {
            return new Replicate(
                    List.of(), brief(String.valueOf(e.getMessage())), Double.NaN, (System.nanoTime() - begun) / 1e9);
        }
    }

    /** Tells whether the fit counts. */
    public boolean counts() {
        return failure.isEmpty();
    }

    /** Returns the number of failures for each reason. */
    public static Map<String, Integer> failures(List<Replicate> fits) {
        Map<String, Integer> failures = new TreeMap<>();
        fits.stream().filter(fit -> !fit.counts()).forEach(fit -> failures.merge(fit.failure(), 1, Integer::sum));
        return failures;
    }

    /** Returns the first sentence, under which like failures are counted. */
    private static String brief(String message) {
        String first = message.split("\\. ", 2)[0];
        return first.length() > LONGEST_REASON ? first.substring(0, LONGEST_REASON) + "..." : first;
    }
}
