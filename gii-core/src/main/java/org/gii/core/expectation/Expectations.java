package org.gii.core.expectation;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/** Finds what to average in place of a model's simulated outcomes. It remembers its work, which outcomes and periods share. */
public final class Expectations {
    private final ShockSets shocks = new ShockSets(shock -> true);
    private final ShockIntegrator ofPeriods = new ShockIntegrator(shock -> shock.period() >= 0, true);
    private final ShockIntegrator ofAll = new ShockIntegrator(shock -> true, true);
    private final ShockIntegrator ofLastSteps = new ShockIntegrator(shock -> true, false);

    private final Traversal<Expr> simulated =
            new Traversal<>(expr -> expr.isRandom() ? null : expr, Expectations::plain);

    /**
     * Returns expressions with the same means as some values. The values are treated alike, so that the errors of a
     * simulation still cancel in their differences.
     */
    public List<Expr> of(List<Expr> values) {
        List<Expr> means = new ArrayList<>();
        for (Expr value : values) {
            means.add(knownLike(value, overHistories(simulated.valueOf(value))));
            if (!shocks.isContinuous(means.get(means.size() - 1))) {
                return values.stream()
                        .map(each -> knownLike(each, ofLastSteps.mean(simulated.valueOf(each))))
                        .toList();
            }
        }
        return means;
    }

    /** Given a unit's lasting shocks its periods are often independent, or a Markov chain, so those shocks go last. */
    private Expr overHistories(Expr value) {
        long periods = shocks.latestFirst(shocks.of(value)).stream()
                .mapToInt(Node.Shock::period)
                .filter(period -> period >= 0)
                .distinct()
                .count();
        return ofAll.mean(periods > 1 ? ofPeriods.mean(value) : value);
    }

    /** Drops what does not bear on a value where it is known: a state's recorded twin, and a branch that is missing. */
    private static Expr plain(Expr expr, List<Expr> operands) {
        if (expr.node() instanceof Node.Revealed) {
            return operands.get(0);
        }
        boolean masks = expr.node() == Operator.SELECT
                && operands.get(0).isExogenous()
                && operands.get(2).isKnown().isConstant(0);
        return masks ? operands.get(1) : expr.withOperands(operands);
    }

    private static Expr knownLike(Expr value, Expr mean) {
        return value.isKnown().select(mean, Expr.constant(Double.NaN));
    }
}
