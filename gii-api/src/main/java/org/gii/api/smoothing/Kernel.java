package org.gii.api.smoothing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.plugin.Plugin;

/**
 * The distribution function K that stands in for a step: the plugin that {@code estimator.kernel} names. It is written
 * as an expression, which the engine differentiates. Its arguments have already been divided by the bandwidth λ.
 */
public interface Kernel extends Plugin {
    /** Returns K(v): a twice differentiable distribution function whose density is symmetric about 0. */
    Expr cdf(Expr v);

    /** Returns the standard deviation of K, by which automatic bandwidths make kernels comparable. */
    double standardDeviation();

    /**
     * Returns the smoothed indicator that each alternative has the highest utility. By default it is the product of K
     * over the differences from all other alternatives. An unavailable alternative has a huge negative utility.
     */
    default List<Expr> highest(List<Expr> utilities) {
        List<Expr> shares = new ArrayList<>(Collections.nCopies(utilities.size(), Expr.constant(1)));
        for (int j = 0; j < utilities.size(); j++) {
            for (int k = 0; k < j; k++) {
                Choice beats = cdf(utilities.get(j).minus(utilities.get(k))).asChoice();
                shares.set(j, shares.get(j).times(beats));
                shares.set(k, shares.get(k).times(beats.not()));
            }
        }
        return shares;
    }
}
