package org.gii.core.kernel;

import com.google.auto.service.AutoService;
import org.gii.api.expr.Expr;
import org.gii.api.smoothing.Kernel;

/** Products of standard normal cdfs. */
@AutoService(Kernel.class)
public final class GaussianKernel implements Kernel {
    /** Φ is within rounding of 0 or 1 beyond this, and stopping here keeps slow subnormal numbers out of products. */
    private static final double REACH = 9;

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "products of standard normal cdfs over the differences in utility";
    }

    @Override
    public Expr cdf(Expr v) {
        return v.max(Expr.constant(-REACH)).min(Expr.constant(REACH)).normalCdf();
    }

    @Override
    public double standardDeviation() {
        return 1;
    }
}
