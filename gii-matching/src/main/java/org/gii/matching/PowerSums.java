package org.gii.matching;

import java.util.Arrays;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Statistics;

/** The sums of a column's powers from 0 to 4, with the units' weights. */
final class PowerSums {
    private PowerSums() {}

    static double[][] of(double[][] columns, Statistics.Block block) {
        ColumnMath math = block.math();
        int n = block.size();
        double[][] sums = new double[columns.length][5];
        double[] weighted = new double[n];
        double[] square = new double[n];
        double count = Arrays.stream(block.weights(), 0, n).sum();
        for (int a = 0; a < columns.length; a++) {
            math.multiply(columns[a], columns[a], square, n);
            math.multiply(square, block.weights(), weighted, n);
            sums[a][0] = count;
            sums[a][1] = math.dot(columns[a], block.weights(), n);
            sums[a][2] = math.dot(square, block.weights(), n);
            sums[a][3] = math.dot(weighted, columns[a], n);
            sums[a][4] = math.dot(weighted, square, n);
        }
        return sums;
    }

    /** Returns the excess kurtosis of one unit's value, less what chance gives a normal one, and at least 0. */
    static double excessKurtosis(double[] sums) {
        double mean = sums[1] / sums[0];
        double second = sums[2] / sums[0] - mean * mean;
        double fourth =
                (sums[4] - 4 * mean * sums[3] + 6 * mean * mean * sums[2]) / sums[0] - 3 * mean * mean * mean * mean;
        double chance = 2 * Math.sqrt(24 / sums[0]);
        return second > 0 ? Math.max(0, fourth / (second * second) - 3 - chance) : Double.POSITIVE_INFINITY;
    }
}
