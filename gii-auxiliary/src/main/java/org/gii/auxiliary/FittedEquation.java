package org.gii.auxiliary;

import java.util.Map;
import java.util.Optional;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/**
 * A probit or a regression for one part of an outcome, in one period.
 *
 * @param outcome the outcome's place among those of the sample
 * @param counts where it counts, as far as the data decide that
 * @param atRisk who faces it there
 * @param index its linear index, in units of its error
 * @param residual the derivative of its log-likelihood with respect to its index; 0 for a unit not at risk
 * @param square for a regression, the squared residual less its mean
 */
record FittedEquation(
        int outcome,
        String label,
        Span span,
        int period,
        Map<String, Expr> regressors,
        Choice counts,
        Expr atRisk,
        Expr index,
        Expr residual,
        Optional<Expr> square) {}
