package org.gii.models.family;

import java.util.List;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Regressor;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Period;

/** A linear index in the terms of a formula: its value, the check that its terms are distinct, and its OLS start. */
final class LinearIndex {
    private LinearIndex() {}

    /**
     * Returns the sum of a parameter times each regressor.
     *
     * @param prefix what precedes each parameter's name
     * @param suffix what follows each covariate's label
     */
    static Expr of(ModelBuilder model, Period t, List<Regressor> regressors, String prefix, String suffix) {
        // The fixed part goes first, so that the engine computes it once and not in every simulation.
        Expr fixed = Choice.NEVER;
        Expr random = Choice.NEVER;
        for (Regressor regressor : regressors) {
            Expr coefficient = model.parameter(prefix + regressor.label(), 0);
            Expr value = regressor.value();
            if (value.isExogenous()) {
                fixed = fixed.plus(coefficient.times(t.covariate(regressor.label() + suffix, value)));
            } else {
                random = random.plus(coefficient.times(value));
            }
        }
        return fixed.plus(random);
    }

    /** Returns where all of some regressors are known. */
    static Choice known(List<Regressor> regressors) {
        return regressors.stream().map(regressor -> regressor.value().isKnown()).reduce(Choice.ALWAYS, Choice::and);
    }

    static List<Expr> values(List<Regressor> regressors) {
        return regressors.stream().map(Regressor::value).toList();
    }

    static List<String> labels(List<Regressor> regressors) {
        return regressors.stream().map(Regressor::label).toList();
    }

    /** Returns the standard normal quantile of a share, kept away from 0 and 1. */
    static double probit(double share) {
        double[] value = {Math.max(1e-3, Math.min(1 - 1e-3, share))};
        ColumnMath.plain().normalQuantile(value, value, 1);
        return value[0];
    }
}
