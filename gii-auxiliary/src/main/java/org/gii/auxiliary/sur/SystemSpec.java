package org.gii.auxiliary.sur;

import java.util.List;
import java.util.Map;
import org.gii.api.expr.Expr;

/**
 * A system of regressions whose coefficients some periods share, before redundant terms are dropped.
 *
 * @param name says which periods these are, such as {@code period 3+}; empty in a cross-section
 * @param periods what each of them adds
 */
public record SystemSpec(String name, List<Rows> periods) {
    /**
     * The equations of one period.
     *
     * @param weight where they count
     */
    public record Rows(Expr weight, List<Regression> equations) {}

    /**
     * One equation. A regressor that a period lacks is 0 there.
     *
     * @param regressors the regressors by label
     */
    public record Regression(String label, Expr response, Map<String, Expr> regressors) {}
}
