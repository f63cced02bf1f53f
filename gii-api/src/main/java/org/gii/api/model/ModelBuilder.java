package org.gii.api.model;

import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;

/** What a {@link Model} writes its equations with. The engine implements it. */
public interface ModelBuilder {
    /**
     * Declares a parameter, or returns the one already declared under the name. A spec may change its start and
     * bounds, or hold it fixed.
     */
    Expr parameter(String name, double start, Bounds bounds);

    /** Declares a parameter without bounds. */
    default Expr parameter(String name, double start) {
        return parameter(name, start, Bounds.NONE);
    }

    /** Returns a number. */
    default Expr constant(double value) {
        return Expr.constant(value);
    }

    /** Returns the choice that nobody makes, as for a lagged choice before the first period. */
    default Choice never() {
        return Choice.NEVER;
    }

    /** Returns a draw that an individual keeps in all periods. The same name gives the same draw. */
    Expr shock(String name, Distribution distribution);

    /** Returns a standard normal draw that an individual keeps in all periods, such as a random effect. */
    default Expr normal(String name) {
        return shock(name, Distribution.NORMAL);
    }

    /** Returns the periods in order, from each unit's first; a cross-section has one. */
    List<Period> periods();

    /** Returns the data on which the model is being defined. */
    Panel data();

    /**
     * Names something that a unit keeps in all periods and that the data do not show, such as its random coefficient or
     * whether it is of a type. After a fit, each unit's expectation of it given its outcomes can be asked for.
     */
    default void trait(String name, Expr value) {}

    /** Adds a warning to the result, about an assumption that the user may not have meant to make. */
    void warn(String warning);

    /** Adds a note to the result, about how the data were used. */
    default void note(String note) {}
}
