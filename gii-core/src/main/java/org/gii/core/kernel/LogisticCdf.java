package org.gii.core.kernel;

import org.gii.api.expr.Expr;
import org.gii.api.smoothing.Kernel;

/** What the two logistic kernels share: they differ only when there are more than two alternatives. */
abstract class LogisticCdf implements Kernel {
    @Override
    public Expr cdf(Expr v) {
        return v.logistic();
    }

    @Override
    public double standardDeviation() {
        return Math.PI / Math.sqrt(3);
    }
}
