package org.gii.sml.likelihood;

import java.util.Arrays;
import org.gii.api.estimator.Statistics;

/** A block's columns with their derivatives, most of which are 0 and are left out. */
final class Columns {
    private final double[][] values;
    private final int[][] movedBy;
    private final double[][][] derivatives;
    private final int parameters;

    /**
     * Reads consecutive statistics of a block.
     *
     * @param parameters the number of parameters whose derivatives the block has
     */
    Columns(Statistics.Block block, int first, int count, int parameters) {
        this.parameters = parameters;
        values = new double[count][];
        movedBy = new int[count][];
        derivatives = new double[count][parameters][];
        for (int c = 0; c < count; c++) {
            values[c] = block.values(first + c);
            int[] moving = new int[parameters];
            int found = 0;
            for (int j = 0; j < parameters; j++) {
                double[] derivative = block.derivatives(first + c, j);
                if (derivative != null) {
                    derivatives[c][j] = derivative;
                    moving[found++] = j;
                }
            }
            movedBy[c] = Arrays.copyOf(moving, found);
        }
    }

    int parameters() {
        return parameters;
    }

    double value(int column, int unit) {
        return values[column][unit];
    }

    double derivative(int column, int parameter, int unit) {
        return derivatives[column][parameter] == null ? 0 : derivatives[column][parameter][unit];
    }

    /** Adds a weight times a column's derivatives to a score; column -1 has none. */
    void addDerivatives(int column, int unit, double weight, double[] score) {
        if (column >= 0) {
            for (int j : movedBy[column]) {
                score[j] += weight * derivatives[column][j][unit];
            }
        }
    }
}
