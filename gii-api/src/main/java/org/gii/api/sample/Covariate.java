package org.gii.api.sample;

import java.util.List;
import org.gii.api.expr.Expr;

/**
 * A function of the data that a model uses.
 *
 * @param label its name, such as a term of a formula
 * @param values its value in each period; unknown where the data lack it or the model does not use it
 * @param changes whether it changes over time for some unit
 */
public record Covariate(String label, List<Expr> values, boolean changes) {
    /** Copies the list. */
    public Covariate {
        values = List.copyOf(values);
    }

    /** Returns the value in a period, which is unknown before the first. */
    public Expr at(int period) {
        return period < 0 ? Expr.constant(Double.NaN) : values.get(period);
    }
}
