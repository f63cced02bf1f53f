package org.gii.api.dynamic;

import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Observation;
import org.gii.api.model.Period;

/**
 * Something that an individual carries into a period, and on which rewards and transitions depend.
 *
 * @param points the number of its values, which are evenly spaced
 * @param gridded whether it may lie between those, where values are interpolated, or beyond them, where it counts as the
 *     nearer end
 * @param initial its value in the first period
 * @param revealed whether data may put it anywhere in any period, whatever its transitions say
 */
public record State(
        String name, double lowest, double highest, int points, boolean gridded, Expr initial, boolean revealed) {
    /** Checks the range. */
    public State {
        if (!(lowest < highest) || !Double.isFinite(highest - lowest) || points < 2) {
            throw new InputException(
                    "the state " + name + " needs a lowest value below its highest, and two points or more");
        }
    }

    /** Returns a state of whole numbers that starts at its lowest. */
    public static State whole(String name, int lowest, int highest) {
        return new State(
                name,
                lowest,
                highest,
                (int) Math.min(Integer.MAX_VALUE, 1L + highest - lowest),
                false,
                Expr.constant(lowest),
                false);
    }

    /** Returns a state on a grid that starts at its lowest. */
    public static State grid(String name, double lowest, double highest, int points) {
        return new State(name, lowest, highest, points, true, Expr.constant(lowest), false);
    }

    /** Returns this state with another first value: a constant, a covariate or an unobserved type. */
    public State startingAt(Expr value) {
        return new State(name, lowest, highest, points, gridded, value, revealed);
    }

    /** Returns this state as one that the model {@linkplain #reveal reveals}. */
    public State asRevealed() {
        return new State(name, lowest, highest, points, gridded, initial, true);
    }

    /** Tells whether this state can have a value. */
    public boolean admits(double value) {
        return gridded || (value >= lowest && value <= highest && value == Math.rint(value));
    }

    /**
     * Says that a column records this state, and returns it for the period's equations. A likelihood takes it from the data,
     * and explains its moves only if they tell about a parameter or a hidden state (Rust, 1987). A simulation starts from the data's, and then follows the transitions.
     *
     * @param simulated the value that the transitions give
     */
    public Expr reveal(ModelBuilder model, Period t, String column, Expr simulated) {
        Expr recorded = Expr.constant(Double.NaN);
        if (model.data().has(column)) {
            recorded = t.column(column);
            if (t.index() == 0) {
                model.data().variable(column).require(this::admits, "which is outside the range of the state " + name);
            }
        }
        if (recorded.isKnown().isConstant(0)) {
            t.observe(Observation.continuous(column, simulated));
            return simulated;
        }
        Choice given = t.index() == 0 ? Choice.ALWAYS : simulated.isKnown().not();
        Expr value = given.isConstant(1)
                ? recorded
                : Expr.of(new Node.Revealed(), given.select(recorded, simulated), recorded);
        t.observe(Observation.continuous(column, value).recordedAs(recorded).givenWhere(given));
        return value;
    }
}
