package org.gii.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;

/**
 * A row of a table of estimates.
 *
 * @param estimate its numbers
 * @param kind where they come from
 */
public record EstimateRow(Estimate estimate, Origin kind) {
    /** The kinds of row, in the order in which a table has them. */
    public enum Origin {
        ESTIMATED,
        FIXED,
        FUNCTION
    }

    /** Returns all rows of a result. */
    public static List<EstimateRow> of(Result result) {
        List<EstimateRow> terms = new ArrayList<>();
        result.parameters().forEach(estimate -> terms.add(new EstimateRow(estimate, Origin.ESTIMATED)));
        result.fixed()
                .forEach((name, value) ->
                        terms.add(new EstimateRow(new Estimate(name, value, Double.NaN), Origin.FIXED)));
        result.functions().forEach(estimate -> terms.add(new EstimateRow(estimate, Origin.FUNCTION)));
        return terms;
    }

    /** Returns the name, and the estimate, standard error, z, p-value and limits of the interval as text. */
    public List<String> cells(DoubleFunction<String> digits) {
        if (kind == Origin.FIXED) {
            return List.of(estimate.name(), digits.apply(estimate.estimate()), error(digits), "", "", "", "");
        }
        return List.of(
                estimate.name(),
                digits.apply(estimate.estimate()),
                digits.apply(estimate.standardError()),
                Digits.fixed(estimate.z(), 2),
                Digits.probability(estimate.pValue()),
                digits.apply(estimate.lower()),
                digits.apply(estimate.upper()));
    }

    /** Returns the standard error as it stands below an estimate. */
    String error(DoubleFunction<String> digits) {
        return "(" + (kind == Origin.FIXED ? "fixed" : digits.apply(estimate.standardError())) + ")";
    }
}
