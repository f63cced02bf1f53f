package org.gii.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.estimator.Sums;
import org.gii.api.expr.Expr;
import org.gii.compute.program.Program;

/**
 * A program for some statistics, with the way from its results back to them.
 *
 * @param results for each row (the value, and then the derivative for each parameter) and statistic, the program's
 *     results whose sum it is; none if it is 0
 * @param routes the same as a flat list, which is faster to follow for each simulation: a count, then so many slots
 * @param thresholds the steps that were smoothed, each of which needs an inverse bandwidth
 */
record Plan(Program program, int[][][] results, int[] routes, List<List<Expr>> thresholds) {
    static Plan of(Program program, int[][][] results, List<List<Expr>> thresholds) {
        IntStream.Builder routes = IntStream.builder();
        for (int[][] row : results) {
            for (int[] statistic : row) {
                routes.add(statistic.length);
                for (int result : statistic) {
                    routes.add(program.place(result));
                }
            }
        }
        return new Plan(program, results, routes.build().toArray(), thresholds);
    }

    /** What a program is to deliver. */
    enum Mode {
        /** Sums over units of means over simulations. */
        POOLED,
        /** The same, for unsmoothed values alone, with most products summed over units inside each simulation. */
        TOTALS,
        /** Sums over units in each simulation. */
        EACH,
        /** Each unit's mean over simulations. */
        UNITS,
        /** Each unit's value in each simulation. */
        UNITS_EACH;

        boolean sums() {
            return this == POOLED || this == TOTALS || this == EACH;
        }

        boolean perSimulation() {
            return this == EACH || this == UNITS_EACH;
        }
    }

    /** Turns a program's sums into those of the statistics, of which the ones that were left out keep a given value. */
    Sums unpack(double[] slots, double[] constantPart) {
        return unpack(routes, results.length, slots, constantPart);
    }

    /** Does the same where only the routes are at hand, as on a worker. */
    static Sums unpack(int[] routes, int rows, double[] slots, double[] constantPart) {
        double[][] sums = new double[rows][];
        for (int row = 0, next = 0; row < rows; row++) {
            sums[row] = row == 0 ? constantPart.clone() : new double[constantPart.length];
            for (int s = 0; s < constantPart.length; s++) {
                double sum = sums[row][s];
                for (int left = routes[next++]; left > 0; left--) {
                    sum += slots[routes[next++]];
                }
                sums[row][s] = sum;
            }
        }
        return new Sums(sums[0], Arrays.copyOfRange(sums, 1, rows));
    }
}
