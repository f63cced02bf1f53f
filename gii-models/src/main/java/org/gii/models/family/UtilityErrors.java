package org.gii.models.family;

import java.util.List;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Period;

/** The errors of a multinomial choice, in one definition of a model. */
interface UtilityErrors {
    /** Declares the parameters of some kind of errors. */
    @FunctionalInterface
    interface Declaration {
        UtilityErrors declare(ModelBuilder model, Dynamics dynamics, List<String> alternatives);
    }

    /** Returns the innovation in an alternative's difference from the base, which joins its AR(1) process. */
    default Expr difference(Period t, int alternative) {
        return Choice.NEVER;
    }

    /** Returns a period's utilities with the errors that are not differences. */
    default List<Expr> complete(Period t, Timeline.Phase phase, List<Expr> utilities, List<Choice> available) {
        return utilities;
    }
}
