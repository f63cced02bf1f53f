package org.gii.api.formula;

import java.util.Arrays;
import java.util.List;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Primitive;
import org.gii.api.expr.Traversal;

/** Evaluates expressions in the data alone, for each unit of a panel. It keeps every part that it has computed. */
public final class DataValues {
    private final Panel panel;
    private final Traversal<double[]> columns = new Traversal<>(expr -> null, this::compute);

    /** Starts on a panel. */
    public DataValues(Panel panel) {
        this.panel = panel;
    }

    /** Returns each unit's value of an exogenous expression, with NaN where it is unknown. */
    public double[] of(Expr expr) {
        return columns.valueOf(expr.isKnown().select(expr, Expr.constant(Double.NaN)))
                .clone();
    }

    private double[] compute(Expr expr, List<double[]> operands) {
        double[] values = new double[panel.units()];
        if (expr.node() instanceof Node.Constant constant) {
            Arrays.fill(values, constant.value());
        } else if (expr.node() instanceof Node.Data cell) {
            Variable variable = panel.variable(cell.variable());
            Arrays.setAll(values, unit -> variable.value(unit, cell.period()));
        } else if (expr.node() instanceof Node.Covariate) {
            return operands.get(0);
        } else if (expr.node() == Operator.SUM) {
            operands.forEach(term -> ColumnMath.plain().add(values, term, values, values.length));
        } else if (expr.node() instanceof Primitive function) {
            int last = operands.size() - 1;
            function.evaluate(
                    ColumnMath.plain(),
                    operands.get(0),
                    operands.get(Math.min(1, last)),
                    operands.get(last),
                    values,
                    values.length);
        } else {
            throw new IllegalArgumentException(expr.node() + " is not a function of the data");
        }
        return values;
    }
}
