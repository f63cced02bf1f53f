package org.gii.matching.published;

import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Syntax;

/** The cells of a data set as a model would write it, in which a published statistic is computed. */
public interface ModelCells {
    /**
     * A formula in one period.
     *
     * @param value 0 where data are missing
     * @param exists where the unit has a row with all that the formula reads
     */
    record Reading(Expr value, Choice exists) {}

    /** Returns the number of periods. */
    int periods();

    /** Evaluates a formula in a period. */
    Reading read(Syntax formula, int period);
}
