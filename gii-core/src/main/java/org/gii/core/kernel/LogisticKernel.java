package org.gii.core.kernel;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.gii.api.smoothing.Kernel;

/** The paper's kernel: the logistic cdf, and for several alternatives the softmax of all their utilities. */
@AutoService(Kernel.class)
public final class LogisticKernel extends LogisticCdf {
    @Override
    public String name() {
        return "logistic";
    }

    @Override
    public String description() {
        return "the logistic cdf; the multivariate logistic cdf (softmax) for several alternatives";
    }

    @Override
    public List<Expr> highest(List<Expr> utilities) {
        // Shifting by the largest prevents overflow, and cancels from the value and so from its derivative.
        Expr shift = Expr.of(Operator.HOLD, utilities.stream().reduce(Expr::max).orElseThrow());
        List<Expr> odds =
                utilities.stream().map(utility -> utility.minus(shift).exp()).toList();
        Expr scale = Expr.constant(1).dividedBy(Expr.sum(odds));
        return odds.stream().map(scale::times).toList();
    }
}
