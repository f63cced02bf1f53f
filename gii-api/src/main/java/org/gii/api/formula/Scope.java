package org.gii.api.formula;

import java.util.List;
import org.gii.api.expr.Expr;

/** What the names in a formula stand for. A period may lie before the first, as the result of a lag. */
public interface Scope {
    /** Tells whether a variable is categorical, so that it enters a formula as dummies. */
    boolean isCategorical(String name);

    /** Returns a variable's value as a number. */
    Expr number(String name, int period);

    /** Returns an indicator for each level of a variable, labelled by the level, with the base level first. */
    List<Regressor> levels(String name, int period);

    /** Returns the values of a piece of a formula in all rows of the fitted data, to which {@code poly()} fits its basis. */
    default double[] sample(Syntax piece) {
        throw piece.error("orthogonal polynomials cannot be made of this here; add raw = TRUE for plain powers");
    }

    /** Returns the scope inside {@code first()} and {@code mean()}, which look at all periods at once. */
    default Scope overAllPeriods() {
        return this;
    }
}
