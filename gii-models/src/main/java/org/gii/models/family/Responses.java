package org.gii.models.family;

import java.util.Collections;
import org.gii.api.data.MissingColumnException;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.Design;
import org.gii.api.formula.Syntax;
import org.gii.api.model.Observation;

/** The left-hand side of a formula that is a function of columns, such as {@code log(wage)}. */
public final class Responses {
    private Responses() {}

    /**
     * Returns the response in a period. A column named like the response itself, as simulated data have, stands for it.
     * If the data have neither, as for prediction, it is unknown.
     */
    static Expr value(Syntax response, Panel panel, DataScope data, int period) {
        if (panel.has(response.text()) && Dynamics.columnsIn(response).stream().noneMatch(panel::has)) {
            return data.number(response.text(), period);
        }
        try {
            return new Design(data, Collections.nCopies(panel.periods(), Choice.ALWAYS)).value(response, period);
        } catch (MissingColumnException e) {
            return Expr.constant(Double.NaN);
        }
    }

    /** Returns an observation that reads a formula's response. */
    public static Observation reading(
            Observation observation, Syntax response, Panel panel, DataScope data, int period) {
        return response.kind() == Syntax.Kind.NAME
                ? observation
                : observation.recordedAs(value(response, panel, data, period));
    }
}
