package org.gii.dynamic;

import org.gii.api.column.ColumnMath;
import org.gii.compute.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Bellman's operator on one period: each action's continuation from the next period's values, and the expected maximum.
 * A table has, for each combination (and action), its value followed by any derivatives for the parameters.
 */
final class Backup {
    private final DecisionProblem problem;
    private final ExpectedMaximum.Slopes slopes;
    private final double[] scalars;
    private final double[][] draws;
    private final ColumnMath math;

    /** The number of elements for each value. */
    final int width;

    /** Hears how much a combination's value changes with that of one in the next period. */
    @FunctionalInterface
    interface Links {
        void add(int from, int to, double slope);
    }

    /** The tables of a period. After the last one there are no values. */
    record Tables(Layer layer, double[] values, double[] continuations) {}

    Backup(DecisionProblem problem, double[] parameters, ExpectedMaximum.Slopes slopes, ColumnMath math) {
        this.problem = problem;
        this.slopes = slopes;
        this.scalars = new double[problem.actions + parameters.length];
        System.arraycopy(parameters, 0, scalars, problem.actions, parameters.length);
        this.draws = problem.maximum.draws(slopes, scalars, math);
        this.math = math;
        this.width = slopes == ExpectedMaximum.Slopes.ALL ? 1 + parameters.length : 1;
    }

    /** Returns tables of zeros. */
    Tables tables(Layer layer) {
        return new Tables(
                layer,
                new double[Math.multiplyExact(layer.size(), width)],
                new double[Math.multiplyExact(layer.size(), problem.actions * width)]);
    }

    /** Fills one block of some tables of zeros, given those of the period after it, if there is one. */
    void apply(Tables now, int period, int block, @Nullable Tables later, @Nullable Links links) {
        LaneInputs lanes = problem.lanes(scalars, draws);
        now.layer.load(problem.axes, period, block, lanes);
        int from = block * Program.BLOCK;
        try (ColumnFunction.Results moves = problem.transitions.at(lanes, width > 1, math)) {
            if (problem.isEndless()) {
                requireDiscounting(moves.value(problem.transitions.discount()), lanes.size);
            }
            if (later != null) {
                continuations(moves, lanes.size, later, now.continuations, from);
            }
            for (int j = 0; j < problem.actions; j++) {
                double[] column = lanes.places[problem.axes.size() + 1 + j];
                for (int i = 0; i < lanes.size; i++) {
                    column[i] = now.continuations[((from + i) * problem.actions + j) * width];
                }
            }
            if (slopes == ExpectedMaximum.Slopes.NONE) {
                System.arraycopy(problem.maximum.values(lanes, math), 0, now.values, from, lanes.size);
                return;
            }
            try (ColumnFunction.Results best = problem.maximum.at(slopes, lanes, math)) {
                values(best, lanes.size, now, from);
                if (links != null) {
                    link(moves, best, lanes.size, now.layer, from, links);
                }
            }
        }
    }

    private void continuations(ColumnFunction.Results moves, int size, Tables later, double[] table, int from) {
        Transitions transitions = problem.transitions;
        Corners corners = new Corners(problem.axes, width > 1);
        int[] found = new int[size];
        double[][] next = new double[problem.axes.size()][];
        for (int branch = 0; branch < transitions.branches(); branch++) {
            int action = transitions.actionOf(branch);
            double[] open = moves.value(transitions.open(action));
            double[] weight = moves.value(transitions.weight(branch));
            transitions.nextStates(moves, branch, next);
            corners.exactly(later.layer, next, size, found);
            for (int i = 0; i < size; i++) {
                int at = ((from + i) * problem.actions + action) * width;
                if (open[i] > 0 && found[i] >= 0 && width == 1 && weight[i] >= 0) {
                    table[at] += weight[i] * later.values[found[i]];
                } else if (open[i] > 0) {
                    corners.locate(later.layer, next, i);
                    double value = corners.count == 0 || weight[i] < -StateAxis.ROUNDING
                            ? Double.NaN
                            : corners.interpolate(later.values, width, 0);
                    table[at] += weight[i] * value;
                    for (int k = 1; k < width; k++) {
                        double change = corners.interpolate(later.values, width, k)
                                + byMoving(moves, branch, i, k, corners, later);
                        table[at + k] +=
                                weight[i] * change + moves.derivative(transitions.weight(branch), scalar(k))[i] * value;
                    }
                }
            }
        }
    }

    /** Returns how a parameter changes the next value by moving the next states along their grids. */
    private double byMoving(
            ColumnFunction.Results moves, int branch, int lane, int element, Corners corners, Tables later) {
        double change = 0;
        for (int d = 0; d < corners.slopes.length; d++) {
            int next = problem.transitions.next(branch, d);
            if (moves.moves(next, scalar(element))) {
                change += moves.derivative(next, scalar(element))[lane] * corners.slope(d, later.values, width, 0);
            }
        }
        return change;
    }

    /** By the envelope theorem, a value changes by the continuations' changes times the choice probabilities. */
    private void values(ColumnFunction.Results best, int size, Tables now, int from) {
        for (int i = 0; i < size; i++) {
            now.values[(from + i) * width] = best.value(0)[i];
            for (int k = 1; k < width; k++) {
                double change = best.derivative(0, scalar(k))[i];
                for (int j = 0; j < problem.actions; j++) {
                    change += best.derivative(0, j)[i]
                            * now.continuations[((from + i) * problem.actions + j) * width + k];
                }
                now.values[(from + i) * width + k] = change;
            }
        }
    }

    private void link(
            ColumnFunction.Results moves, ColumnFunction.Results best, int size, Layer layer, int from, Links links) {
        Transitions transitions = problem.transitions;
        Corners corners = new Corners(problem.axes, false);
        double[][] next = new double[problem.axes.size()][];
        for (int branch = 0; branch < transitions.branches(); branch++) {
            double[] probability = best.derivative(0, transitions.actionOf(branch));
            double[] weight = moves.value(transitions.weight(branch));
            transitions.nextStates(moves, branch, next);
            for (int i = 0; i < size; i++) {
                corners.locate(layer, next, i);
                for (int c = 0; c < corners.count && probability[i] > 0; c++) {
                    links.add(from + i, corners.numbers[c], probability[i] * weight[i] * corners.weights[c]);
                }
            }
        }
    }

    private int scalar(int element) {
        return problem.actions + element - 1;
    }

    private static void requireDiscounting(double[] discount, int size) {
        for (int i = 0; i < size; i++) {
            if (discount[i] >= 1) {
                throw new NoSolution(
                        "the values do not converge, since a problem without end needs a discount below 1");
            }
        }
    }
}
