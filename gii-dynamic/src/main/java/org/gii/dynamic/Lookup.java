package org.gii.dynamic;

import java.util.Arrays;

/**
 * Reads a period's continuations at the individuals' states. The outputs are, for each action, the value and then any
 * derivatives for the parameters and the states. A state that cannot be reached, as in a row that a unit lacks, gets 0.
 */
record Lookup(DecisionProblem problem, int period, boolean slopes) implements SolverRoutine {
    @Override
    public int parameters() {
        return problem.parameters;
    }

    @Override
    public int outputs() {
        return problem.actions * outputsOfAnAction();
    }

    int outputsOfAnAction() {
        return slopes ? 1 + problem.parameters + problem.axes.size() : 1;
    }

    @Override
    public Prepared prepare(double[] parameters, Resources resources) {
        Solution.Key key =
                new Solution.Key(problem, Arrays.stream(parameters).boxed().toList(), slopes);
        Solution solution =
                (Solution) resources.kept().computeIfAbsent(key, unseen -> Solution.of(key, resources.math()));
        double[] table = solution.continuations(period, resources);
        return (states, outputs, n) -> read(solution.layer(period), table, states, outputs, n);
    }

    private void read(Layer layer, double[] table, double[][] states, double[][] outputs, int n) {
        Corners corners = new Corners(problem.axes, slopes);
        int width = slopes ? 1 + problem.parameters : 1;
        int row = problem.actions * width;
        int[] found = new int[n];
        corners.exactly(layer, states, n, found);
        for (int i = 0; i < n; i++) {
            if (found[i] >= 0 && !slopes) {
                for (int j = 0; j < row; j++) {
                    outputs[j][i] = table[found[i] * row + j];
                }
                continue;
            }
            corners.locate(layer, states, i);
            for (int j = 0, out = 0; j < problem.actions; j++) {
                for (int k = 0; k < width; k++) {
                    outputs[out++][i] = corners.interpolate(table, row, j * width + k);
                }
                for (int d = 0; d < corners.slopes.length; d++) {
                    outputs[out++][i] = corners.slope(d, table, row, j * width);
                }
            }
        }
    }
}
