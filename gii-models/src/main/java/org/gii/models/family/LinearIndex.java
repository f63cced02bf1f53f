package org.gii.models.family;

import java.util.List;
import java.util.function.Function;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Regressor;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Period;

/** A linear index in the terms of a formula: its value, and where it is known. */
final class LinearIndex {
    private LinearIndex() {}

    /**
     * Returns the sum of a parameter times each regressor.
     *
     * @param prefix what precedes each parameter's name
     * @param suffix what follows each covariate's label
     */
    static Expr of(ModelBuilder model, Period t, List<Regressor> regressors, String prefix, String suffix) {
        return of(name -> model.parameter(name, 0), t, regressors, prefix, suffix);
    }

    /** Does the same with coefficients that a function gives by name. */
    static Expr of(
            Function<String, Expr> coefficients, Period t, List<Regressor> regressors, String prefix, String suffix) {
        // The fixed part goes first, so that the engine computes it once and not in every simulation.
        Expr fixed = Choice.NEVER;
        Expr random = Choice.NEVER;
        for (Regressor regressor : regressors) {
            Expr coefficient = Regressor.isOffset(regressor.label())
                    ? Choice.ALWAYS
                    : coefficients.apply(prefix + regressor.label());
            Expr value = regressor.value();
            Expr term = coefficient.times(value.isExogenous() ? t.covariate(regressor.label() + suffix, value) : value);
            if (value.isExogenous() && !coefficient.isRandom()) {
                fixed = fixed.plus(term);
            } else {
                random = random.plus(term);
            }
        }
        return fixed.plus(random);
    }

    /** Returns where all of some regressors are known. */
    static Choice known(List<Regressor> regressors) {
        return regressors.stream().map(regressor -> regressor.value().isKnown()).reduce(Choice.ALWAYS, Choice::and);
    }

    /** Returns the regressors that have coefficients. */
    static List<Regressor> free(List<Regressor> regressors) {
        return regressors.stream()
                .filter(regressor -> !Regressor.isOffset(regressor.label()))
                .toList();
    }

    /** Returns the sum of the others. */
    static Expr offset(List<Regressor> regressors) {
        return regressors.stream()
                .filter(regressor -> Regressor.isOffset(regressor.label()))
                .map(Regressor::value)
                .reduce(Choice.NEVER, Expr::plus);
    }

    /** Returns the values of the {@link #free} regressors. */
    static List<Expr> values(List<Regressor> regressors) {
        return free(regressors).stream().map(Regressor::value).toList();
    }

    /** Returns the labels of the {@link #free} regressors. */
    static List<String> labels(List<Regressor> regressors) {
        return free(regressors).stream().map(Regressor::label).toList();
    }
}
