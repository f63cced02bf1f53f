package org.gii.api.expr.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * The one rule by which a recorded number counts as equal to a limit or a point mass of the model: the two differ by less
 * than the rounding of the data can explain. Every cell that either side reads is taken to be written as finely as the
 * outcome's own column.
 */
public final class Rounding {
    /** A constant such as log(25) may have been typed into the data with seven digits. */
    private static final double TYPED = 5e-7;

    /** Values that are a whole unit of the last digit apart are different, whichever way the arithmetic rounds. */
    private static final double STRICTLY = 1 - 1e-6;

    private final Panel panel;
    private final Map<String, Traversal<Expr>> errors = new HashMap<>();

    /** Starts on some data. */
    public Rounding(Panel panel) {
        this.panel = panel;
    }

    /** Returns where an outcome equals a function of the data. */
    public Choice matches(Expr recorded, Expr value) {
        Expr gap = recorded.minus(value);
        return gap.is(0).or(error(recorded, gap).minus(gap.abs()).isPositive());
    }

    /** Returns an outcome with a limit in place of each value that matches it. An infinite limit matches none. */
    public Expr atLimits(Expr recorded, double... limits) {
        Expr value = recorded;
        for (double limit : limits) {
            // Any file shows a whole number as it is.
            if (limit != Math.rint(limit)) {
                value = matches(recorded, Expr.constant(limit)).select(Expr.constant(limit), value);
            }
        }
        return value;
    }

    /** Returns how far rounding may have moved a function of the data, given the outcome that sets the precision. */
    public Expr error(Expr recorded, Expr function) {
        return column(recorded)
                .map(name -> errors.computeIfAbsent(name, this::propagation).valueOf(function))
                .orElse(Choice.NEVER)
                .times(STRICTLY);
    }

    private Traversal<Expr> propagation(String column) {
        Precision precision = Precision.of(panel.variable(column), panel);
        return new Traversal<>(expr -> errorOfLeaf(expr, precision), Rounding::errorOfStep);
    }

    private static @Nullable Expr errorOfLeaf(Expr expr, Precision precision) {
        if (expr instanceof Choice) {
            return Choice.NEVER;
        } else if (expr.node() instanceof Node.Constant constant) {
            double value = constant.value();
            return (float) value == value || Double.isNaN(value)
                    ? Choice.NEVER
                    : Expr.constant(TYPED * Math.abs(value));
        }
        return expr.node() instanceof Node.Data ? precision.error(expr) : null;
    }

    /** Adds up what each operand's error does to a step, which is the bound to first order. */
    private static Expr errorOfStep(Expr step, List<Expr> errors) {
        Node node = step.node();
        List<Expr> operands = step.operands();
        if (node == Operator.SELECT) {
            return operands.get(0).asChoice().select(errors.get(1), errors.get(2));
        } else if (node == Operator.MAX) {
            // A move of one operand does not show at a tie, or below the other.
            return errors.get(0).max(errors.get(1));
        }
        boolean adds = node == Operator.ADD || node == Operator.SUBTRACT || node == Operator.SUM;
        Expr total = Choice.NEVER;
        for (int j = 0; j < operands.size(); j++) {
            if (!errors.get(j).isConstant(0)) {
                List<Expr> moved = new ArrayList<>(operands);
                moved.set(j, operands.get(j).plus(errors.get(j)));
                total = total.plus(
                        adds
                                ? errors.get(j)
                                : step.withOperands(moved).minus(step).abs());
            }
        }
        return total;
    }

    /** Returns the first column whose values an outcome takes, as opposed to those that it only tests. */
    private static Optional<String> column(Expr recorded) {
        return new Traversal<Optional<String>>(
                        expr -> expr.node() instanceof Node.Data cell
                                ? Optional.of(cell.variable())
                                : expr instanceof Choice ? Optional.empty() : null,
                        (expr, operands) ->
                                operands.stream().flatMap(Optional::stream).findFirst())
                .valueOf(recorded);
    }
}
