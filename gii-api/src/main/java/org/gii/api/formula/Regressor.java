package org.gii.api.formula;

import org.gii.api.expr.Expr;

/**
 * A column of a design matrix, or a level of a categorical variable.
 *
 * @param label its name, as R would give it
 * @param value its value in one period
 */
public record Regressor(String label, Expr value) {
    /** The label of the constant regressor. */
    public static final String INTERCEPT = "(Intercept)";

    /** Tells whether a coefficient's name is that of an {@code offset()}, which is 1 and is not estimated. */
    public static boolean isOffset(String name) {
        return name.startsWith("offset(") || name.contains(":offset(");
    }
}
