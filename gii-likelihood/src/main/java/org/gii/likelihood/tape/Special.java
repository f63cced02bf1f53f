package org.gii.likelihood.tape;

import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;

/** The functions that a log-likelihood needs beyond a model's own. Each is accurate in the tails, and never infinite. */
public enum Special implements Node {
    /** ln Φ(a). */
    LOG_NORMAL_CDF,
    /** −ln(1 + exp(−a)). */
    LOG_LOGISTIC,
    /** ln a, or {@link #IMPOSSIBLE} unless a is positive. */
    LOG_OF_POSITIVE,
    /** ln(1 − exp(a)), or {@link #IMPOSSIBLE} unless a is negative. */
    LOG_OF_COMPLEMENT,
    /** Φ⁻¹(exp(a)). */
    NORMAL_QUANTILE_OF_LOG,
    /** The sum of ln(1 + b k) over the whole numbers k from 0 to a − 1, which is ln a! where b is 1. */
    LOG_RISING;

    /** Stands for the logarithm of 0. Being finite, it can be multiplied by a weight of 0 and subtracted from itself. */
    public static final double IMPOSSIBLE = -1e100;

    /** Returns this function of some expressions. */
    public Expr of(Expr... operands) {
        return Expr.of(this, operands);
    }
}
