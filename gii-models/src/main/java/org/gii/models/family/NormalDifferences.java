package org.gii.models.family;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Period;

/** Errors that are differences from the base alternative's: L η, with L lower triangular and L11 = 1. */
final class NormalDifferences implements UtilityErrors {
    private final List<List<Expr>> factor = new ArrayList<>();

    /** Declares L, which starts at the factor for errors that are independent across alternatives. */
    NormalDifferences(ModelBuilder model, Dynamics unusedDynamics, List<String> alternatives) {
        for (int row = 1; row < alternatives.size(); row++) {
            List<Expr> entries = new ArrayList<>();
            for (int column = 1; column <= row; column++) {
                String name = "L" + row + (row > 9 ? "_" : "") + column;
                entries.add(
                        row == 1
                                ? Choice.ALWAYS
                                : row == column
                                        ? model.parameter(name, Math.sqrt((row + 1.0) / (2 * row)), Bounds.POSITIVE)
                                        : model.parameter(name, 1 / Math.sqrt(2.0 * column * (column + 1))));
            }
            factor.add(entries);
        }
    }

    @Override
    public Expr difference(Period t, int alternative) {
        Expr error = Choice.NEVER;
        for (int k = 0; k < alternative; k++) {
            error = error.plus(factor.get(alternative - 1).get(k).times(t.normal("eta" + (k + 1))));
        }
        return error;
    }
}
