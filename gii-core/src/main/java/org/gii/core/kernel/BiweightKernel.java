package org.gii.core.kernel;

import com.google.auto.service.AutoService;
import org.gii.api.expr.Expr;
import org.gii.api.smoothing.Kernel;

/** Products of the cdf whose density is 15 (1 − v²)² / 16 on [−1, 1]: compactly supported, and twice differentiable. */
@AutoService(Kernel.class)
public final class BiweightKernel implements Kernel {
    @Override
    public String name() {
        return "biweight";
    }

    @Override
    public String description() {
        return "products of biweight cdfs, which are exactly 0 or 1 beyond one bandwidth";
    }

    @Override
    public Expr cdf(Expr v) {
        Expr u = v.max(Expr.constant(-1)).min(Expr.constant(1));
        Expr square = u.times(u);
        return square.times(3.0 / 16)
                .minus(10.0 / 16)
                .times(square)
                .plus(15.0 / 16)
                .times(u)
                .plus(0.5);
    }

    @Override
    public double standardDeviation() {
        return 1 / Math.sqrt(7);
    }
}
