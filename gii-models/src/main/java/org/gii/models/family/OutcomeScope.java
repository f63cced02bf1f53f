package org.gii.models.family;

import java.util.List;
import java.util.function.IntFunction;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Scope;
import org.gii.api.formula.Syntax;

/**
 * The names of a formula in a dynamic model: the data, and the outcome's simulated past.
 *
 * @param number gives the outcome as a number in a period
 * @param levels gives its indicators
 * @param categorical whether it enters as dummies
 */
record OutcomeScope(
        Scope data,
        Dynamics dynamics,
        boolean categorical,
        IntFunction<Expr> number,
        IntFunction<List<Regressor>> levels)
        implements Scope {
    /** Returns a scope that tells only where the outcome has a value. */
    static OutcomeScope presence(
            Scope data, Dynamics dynamics, List<String> labels, boolean categorical, IntFunction<Choice> hasOutcome) {
        IntFunction<Expr> value = t -> hasOutcome.apply(t).select(Choice.ALWAYS, Expr.constant(Double.NaN));
        return new OutcomeScope(
                data,
                dynamics,
                categorical,
                value,
                t -> labels.stream()
                        .map(label -> new Regressor(label, value.apply(t)))
                        .toList());
    }

    @Override
    public boolean isCategorical(String name) {
        return dynamics.isOutcome(name) ? categorical : data.isCategorical(name);
    }

    @Override
    public Expr number(String name, int period) {
        return dynamics.isOutcome(name) ? number.apply(period) : data.number(name, period);
    }

    @Override
    public List<Regressor> levels(String name, int period) {
        return dynamics.isOutcome(name) ? levels.apply(period) : data.levels(name, period);
    }

    @Override
    public double[] sample(Syntax piece) {
        return data.sample(piece);
    }

    @Override
    public Scope overAllPeriods() {
        return data;
    }
}
