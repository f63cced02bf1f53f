package org.gii.dynamic;

import java.util.Arrays;
import java.util.List;

/**
 * The reachable combinations around a point, with the weights of multilinear interpolation. A point lies between them on
 * a grid, and where choices are smoothed. An instance is reused from point to point.
 */
final class Corners {
    int count;
    final int[] numbers;
    final double[] weights;

    /** The derivative of each corner's weight with respect to each state. */
    final double[][] slopes;

    private final StateAxis[] axes;
    private final boolean sloped;
    private final int[] between;
    private final double[] fractions;

    /** Sets up for some states, with or without the slopes. */
    Corners(List<StateAxis> axes, boolean sloped) {
        this.axes = axes.toArray(StateAxis[]::new);
        this.sloped = sloped;
        this.numbers = new int[1 << axes.size()];
        this.weights = new double[numbers.length];
        this.slopes = new double[sloped ? axes.size() : 0][numbers.length];
        this.between = new int[axes.size()];
        this.fractions = new double[axes.size()];
    }

    /** Gives each lane's number if its point is a reachable combination itself, as nearly all are, and otherwise −1. */
    void exactly(Layer layer, double[][] states, int n, int[] found) {
        Arrays.fill(found, 0, n, 0);
        for (int d = 0; d < axes.length; d++) {
            StateAxis axis = axes[d];
            double[] column = states[d];
            double lowest = axis.lowest();
            int points = axis.gridded() ? 0 : axis.points();
            int stride = axis.stride();
            for (int i = 0; i < n; i++) {
                int index = (int) (column[i] - lowest);
                boolean on = index == column[i] - lowest && index >= 0 && index < points;
                found[i] = on ? found[i] + index * stride : Integer.MIN_VALUE;
            }
        }
        for (int i = 0; i < n; i++) {
            found[i] = found[i] < 0 ? -1 : layer.numberOf(found[i]);
        }
    }

    /** Finds the corners of one lane's point. There are none if it is NaN, or if none can be reached. */
    void locate(Layer layer, double[][] states, int lane) {
        int code = 0;
        int open = 0;
        count = 0;
        for (int d = 0; d < axes.length; d++) {
            StateAxis axis = axes[d];
            double position = axis.position(states[d][lane]);
            if (Double.isNaN(position)) {
                return;
            }
            int index = Math.max(0, Math.min(axis.points() - 1, (int) (position + StateAxis.ROUNDING)));
            code += index * axis.stride();
            // On a point of a grid the slope is that of the cell above.
            double least = sloped && axis.gridded() ? -StateAxis.ROUNDING : StateAxis.ROUNDING;
            if (position - index > least && index < axis.points() - 1) {
                between[open] = d;
                fractions[open++] = position - index;
            }
        }
        if (open == 0 && !sloped) {
            numbers[0] = layer.numberOf(code);
            weights[0] = 1;
            count = numbers[0] < 0 ? 0 : 1;
            return;
        }
        for (int corner = 0; corner < 1 << open; corner++) {
            add(layer, code, corner, open);
        }
        normalize();
    }

    /** Returns the interpolated element of a table that has {@code width} of them for each combination. */
    double interpolate(double[] table, int width, int element) {
        return combine(weights, table, width, element);
    }

    /** Returns the derivative of that with respect to a state. */
    double slope(int state, double[] table, int width, int element) {
        return combine(slopes[state], table, width, element);
    }

    private double combine(double[] factors, double[] table, int width, int element) {
        double sum = 0;
        for (int c = 0; c < count; c++) {
            sum += factors[c] * table[numbers[c] * width + element];
        }
        return sum;
    }

    /** Adds a corner, each of whose bits says whether it is on the upper side of a state. */
    private void add(Layer layer, int lowestCode, int corner, int open) {
        int code = lowestCode;
        for (int k = 0; k < open; k++) {
            code += (corner >> k & 1) * axes[between[k]].stride();
        }
        numbers[count] = layer.numberOf(code);
        if (numbers[count] < 0) {
            return;
        }
        weights[count] = product(corner, open, -1);
        for (double[] slope : slopes) {
            slope[count] = 0;
        }
        for (int k = 0; sloped && k < open; k++) {
            slopes[between[k]][count] =
                    (2 * (corner >> k & 1) - 1) * product(corner, open, k) / axes[between[k]].step();
        }
        count++;
    }

    private double product(int corner, int open, int except) {
        double product = 1;
        for (int k = 0; k < open; k++) {
            product *= k == except ? 1 : (corner >> k & 1) == 1 ? fractions[k] : 1 - fractions[k];
        }
        return product;
    }

    /** Shares out the weight of the corners that cannot be reached. */
    private void normalize() {
        double total = sum(weights);
        count = total > 0 ? count : 0;
        for (int c = 0; c < count; c++) {
            weights[c] /= total;
        }
        for (double[] slope : slopes) {
            double change = sum(slope);
            for (int c = 0; c < count; c++) {
                slope[c] = (slope[c] - weights[c] * change) / total;
            }
        }
    }

    private double sum(double[] values) {
        double sum = 0;
        for (int c = 0; c < count; c++) {
            sum += values[c];
        }
        return sum;
    }
}
