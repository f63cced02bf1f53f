package org.gii.dynamic;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.column.ColumnMath;
import org.gii.api.dynamic.Bellman;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;

/**
 * Finds each individual's fixed point by Newton's method, and halves a step until it narrows the gap. The inputs are the
 * start and the function's other parts, and the outputs the solution and the slope there.
 */
record RootSearch(ColumnFunction function) implements SolverRoutine {
    private static final int MOST_STEPS = 300;

    /** The step that stays in the graph squares this. */
    private static final double TOLERANCE = 1e-9;

    /** A generous bound on the relative error of one operation. */
    private static final double ROUNDING = 0x1p-50;

    RootSearch(Expr function) {
        this(new ColumnFunction(
                List.of(
                        Traversal.replacing(expr -> Bellman.placeOf(expr.node()) == 0
                                        ? expr.plus(Expr.of(new Node.Parameter(0)))
                                        : null)
                                .valueOf(function),
                        roundingError(function)),
                1));
    }

    /**
     * Returns a running error bound (Higham, 2002, section 3.3): each operation adds its own rounding to the effect of its
     * operands' errors. Near a root of 0 the function is a difference of far larger terms, and no gap can get below this.
     */
    private static Expr roundingError(Expr function) {
        return new Traversal<Expr>(
                        // A jump is no rounding, and must not pass for a root.
                        expr -> (expr.operands().isEmpty() || expr instanceof Choice) ? Choice.NEVER : null,
                        (expr, errors) -> {
                            Expr error = expr.abs().times(ROUNDING);
                            for (int k = 0; k < errors.size(); k++) {
                                if (!errors.get(k).isConstant(0)) {
                                    List<Expr> moved = new ArrayList<>(expr.operands());
                                    moved.set(k, moved.get(k).plus(errors.get(k)));
                                    error = error.plus(
                                            expr.withOperands(moved).minus(expr).abs());
                                }
                            }
                            return error;
                        })
                .valueOf(function);
    }

    @Override
    public int parameters() {
        return 0;
    }

    @Override
    public int outputs() {
        return 2;
    }

    @Override
    public Prepared prepare(double[] parameters, Resources resources) {
        return (inputs, outputs, n) -> {
            LaneInputs lanes = new LaneInputs(inputs.length, new double[1], new double[0][]);
            lanes.size = n;
            for (int k = 0; k < inputs.length; k++) {
                System.arraycopy(inputs[k], 0, lanes.places[k], 0, n);
            }
            search(lanes, outputs[0], outputs[1], resources.math());
        };
    }

    private void search(LaneInputs lanes, double[] roots, double[] slopes, ColumnMath math) {
        double[] trial = lanes.places[0];
        double[] gaps = new double[lanes.size];
        double[] errors = new double[lanes.size];
        boolean moving = true;
        for (int step = 0; moving; step++) {
            if (step == MOST_STEPS) {
                throw new NoSolution("a fixed point does not converge from its start");
            }
            moving = false;
            try (ColumnFunction.Results image = function.at(lanes, 1, math)) {
                for (int i = 0; i < lanes.size; i++) {
                    double gap = image.value(0)[i] - trial[i];
                    if (step == 0 || Math.abs(gap) < Math.abs(gaps[i])) {
                        // Where the function is undefined at the start, so is the solution.
                        roots[i] = Double.isFinite(gap) ? trial[i] : Double.NaN;
                        gaps[i] = gap;
                        errors[i] = Double.isFinite(image.value(1)[i]) ? image.value(1)[i] : 0;
                        slopes[i] = image.derivative(0, 0)[i];
                        double move = gap / (1 - slopes[i]);
                        trial[i] += Double.isFinite(move) ? move : gap;
                    } else {
                        trial[i] = (trial[i] + roots[i]) / 2;
                    }
                    boolean open = Math.abs(gaps[i])
                            > Math.max(errors[i], TOLERANCE * Math.max(TOLERANCE, Math.abs(roots[i])));
                    // A finished lane stays put, so that its result does not depend on its neighbours.
                    trial[i] = open ? trial[i] : roots[i];
                    moving |= open;
                }
            }
        }
    }
}
