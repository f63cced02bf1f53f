package org.gii.core.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.smoothing.Kernel;
import org.gii.api.smoothing.Smoothing;
import org.gii.compute.program.Lowering;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites expressions with a kernel in place of each random step (sections 3.3 and 4.1 of the paper). The inverse
 * bandwidth of threshold {@code i} becomes the scalar after the parameters, number {@code parameters + i}, so that one
 * program serves all bandwidths.
 */
final class Smoother {
    /** The cases of the recursion double with each earlier choice, so beyond this many the nested form is used. */
    private static final int MOST_CASES = 3;

    private final Kernel kernel;
    private final Smoothing.Dynamics dynamics;
    private final int parameters;
    private final Map<List<Expr>, Integer> thresholds = new LinkedHashMap<>();
    private final Map<List<Expr>, List<Expr>> smoothedThresholds = new HashMap<>();
    private final Traversal<Expr> smoothed = new Traversal<>(expr -> expr.isRandom() ? null : expr, this::smooth);
    private final Traversal<List<Expr>> choices = new Traversal<>(Smoother::ownChoice, Smoother::union);

    Smoother(Kernel kernel, Smoothing.Dynamics dynamics, int parameters) {
        this.kernel = kernel;
        this.dynamics = dynamics;
        this.parameters = parameters;
    }

    Expr apply(Expr expr) {
        return smoothed.valueOf(expr);
    }

    /** Returns the operands of each step met so far: one utility, or several with their availability. */
    List<List<Expr>> thresholds() {
        return List.copyOf(thresholds.keySet());
    }

    private Expr smooth(Expr expr, List<Expr> operands) {
        if (expr.node() != Operator.POSITIVE && !(expr.node() instanceof Node.Highest)) {
            return expr.withOperands(operands);
        }
        List<Expr> shares = smoothedThresholds.get(expr.operands());
        if (shares == null) {
            Expr inverseBandwidth = Expr.of(new Node.Parameter(parameters + thresholds.size()));
            thresholds.put(expr.operands(), thresholds.size());
            List<Expr> earlier =
                    union(expr, expr.operands().stream().map(choices::valueOf).toList());
            shares = dynamics == Smoothing.Dynamics.RECURSION && earlier.size() <= MOST_CASES
                    ? mixture(expr.operands(), earlier, Map.of(), inverseBandwidth)
                    : kernel(operands, inverseBandwidth);
            smoothedThresholds.put(expr.operands(), shares);
        }
        return shares.get(expr.node() instanceof Node.Highest highest ? highest.alternative() : 0)
                .asChoice();
    }

    /** The recursion: K(v₁) ỹ + K(v₀) (1 − ỹ), for each earlier choice y in turn. */
    private List<Expr> mixture(List<Expr> operands, List<Expr> open, Map<Expr, Expr> settled, Expr inverseBandwidth) {
        if (open.isEmpty()) {
            Traversal<Expr> inThisCase =
                    Traversal.replacing(expr -> choices.valueOf(expr).isEmpty() ? expr : settled.get(expr));
            return kernel(operands.stream().map(inThisCase::valueOf).toList(), inverseBandwidth);
        }
        Expr choice = open.get(0);
        List<List<Expr>> cases = new ArrayList<>();
        for (Choice value : List.of(Choice.ALWAYS, Choice.NEVER)) {
            Map<Expr, Expr> more = new HashMap<>(settled);
            more.put(choice, value);
            cases.add(mixture(operands, open.subList(1, open.size()), more, inverseBandwidth));
        }
        Choice weight = choice.isKnown().select(apply(choice), Choice.NEVER).asChoice();
        return IntStream.range(0, cases.get(0).size())
                .mapToObj(j -> weight.select(cases.get(0).get(j), cases.get(1).get(j)))
                .toList();
    }

    private List<Expr> kernel(List<Expr> operands, Expr inverseBandwidth) {
        if (operands.size() == 1) {
            return List.of(kernel.cdf(operands.get(0).times(inverseBandwidth)));
        }
        return kernel.highest(Lowering.effectiveUtilities(operands).stream()
                .map(utility -> utility.times(inverseBandwidth))
                .toList());
    }

    private static @Nullable List<Expr> ownChoice(Expr expr) {
        if (!expr.isRandom() || expr.node() instanceof Node.Call) {
            return List.of();
        }
        boolean isChoice = expr.node() == Operator.POSITIVE
                || expr.node() instanceof Node.Highest
                || (expr.node() == Operator.SELECT && expr instanceof Choice);
        return isChoice ? List.of(expr) : null;
    }

    /** Returns the choices on which an expression depends directly, but no more than it takes to see too many. */
    private static List<Expr> union(Expr unusedExpr, List<List<Expr>> ofOperands) {
        List<Expr> union = new ArrayList<>(0);
        for (List<Expr> some : ofOperands) {
            for (Expr choice : some) {
                if (union.size() <= MOST_CASES && !union.contains(choice)) {
                    union.add(choice);
                }
            }
        }
        return union;
    }
}
