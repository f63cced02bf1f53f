package org.gii.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.smoothing.Kernel;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** What a smoothing kernel must do. */
public abstract class KernelContract extends PluginContract<Kernel> {
    /** Sets up the suite. */
    protected KernelContract() {
        super(Kernel.class);
    }

    /** K rises from 0 to 1, symmetrically, and has the standard deviation that it declares. */
    @Test
    public void isASymmetricDistributionFunction() {
        Kernel kernel = plugin();
        double step = kernel.standardDeviation() / 200;
        double variance = 0;
        double last = value(kernel.cdf(Expr.constant(0)));
        for (int i = 1; i <= 6000; i++) {
            double cdf = value(kernel.cdf(Expr.constant(i * step)));
            assertTrue(cdf >= last - 1e-15, "K falls at " + i * step);
            assertEquals(
                    1 - cdf, value(kernel.cdf(Expr.constant(-i * step))), 1e-12, "K is not symmetric at " + i * step);
            variance += 2 * (cdf - last) * Math.pow((i - 0.5) * step, 2);
            last = cdf;
        }
        assertEquals(1, last, 1e-9, "K does not reach 1");
        assertEquals(
                1,
                Math.sqrt(variance) / kernel.standardDeviation(),
                1e-3,
                "the standard deviation over the declared one");
    }

    /** Far from ties, the smoothed choice is the alternative with the highest utility, even if one is unavailable. */
    @Test
    public void picksTheHighestUtility() {
        List<Expr> shares = plugin().highest(DoubleStream.of(0, 500, -1e33, 200)
                .mapToObj(Expr::constant)
                .toList());
        for (int j = 0; j < shares.size(); j++) {
            assertEquals(j == 1 ? 1 : 0, value(shares.get(j)), 1e-9, "alternative " + j);
        }
    }

    /** A probit smoothed with the kernel is estimated well. */
    @Test
    public void servesAnEstimation() {
        Recovery.ofProbit(engine(), Spec.empty().with("estimator.kernel", name()));
    }

    /** An expression in constants has folded to one. */
    private static double value(Expr constant) {
        return ((Node.Constant) constant.node()).value();
    }
}
