package org.gii.api.model;

import java.util.List;
import org.gii.api.InputException;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;

/** One period of an individual's history, in which a model reads data, draws shocks and observes outcomes. */
public interface Period {
    /** Returns the number of periods before this one. */
    int index();

    /**
     * Returns a numeric column's value in this period.
     *
     * @throws InputException if the data have no such column, or it holds text
     */
    Expr column(String name);

    /** Returns a draw of this period alone. The same name gives the same draw within the period. */
    Expr shock(String name, Distribution distribution);

    /** Returns a standard normal draw of this period alone. */
    default Expr normal(String name) {
        return shock(name, Distribution.NORMAL);
    }

    /** Returns the choice that is made where a latent utility is above 0. */
    default Choice positive(Expr utility) {
        return utility.isPositive();
    }

    /**
     * Names a function of the data as one of this period's covariates, on which the default auxiliary models build.
     * Without a name, the engine takes the largest parts of the equations that depend on data alone.
     */
    default Expr covariate(String label, Expr value) {
        return Expr.of(new Node.Covariate(label, index()), value);
    }

    /** Says that a column records a value: as 0 or 1 if it is a {@link Choice}, and otherwise as a number. */
    default void observe(String column, Expr value) {
        observe(
                value instanceof Choice choice
                        ? Observation.binary(column, choice)
                        : Observation.continuous(column, value));
    }

    /** Says that a column records a number where a choice is made, as a wage is seen only for those who work. */
    default void observe(String column, Expr value, Choice seen) {
        observe(Observation.continuous(column, value, seen));
    }

    /** Says that a column records a choice among levels, under the given labels. */
    default void observe(String column, Category category, List<String> levels) {
        observe(Observation.discrete(column, category, levels));
    }

    /**
     * Says that the data record an outcome in this period.
     *
     * @return what later periods should use as its past: {@link Observation#simulated()}, or the data's value where the
     *     observation is {@linkplain Observation#givenWhere given}
     */
    List<Expr> observe(Observation observation);

    /**
     * Says that an individual leaves where a choice is made: this period is seen, and later ones are not. If the choice
     * is not made of observed outcomes, the end of the individual's rows records it. Several calls add reasons to leave.
     */
    default void stopWhen(Choice exit) {
        throw new UnsupportedOperationException("this period cannot end a history");
    }
}
