package org.gii.likelihood.integral;

import java.util.Arrays;
import org.gii.api.column.ColumnMath;
import org.gii.api.numeric.SplitMix;

/**
 * A lattice rule with a random shift for each unit, in antithetic pairs. Its points become logistic, not normal: a
 * posterior's tails can be as wide as the prior's however narrow its peak, and would give normal points unbounded weights.
 */
record ShiftedLattice(int[][] lattice, long key) implements Rule {
    private static final int[] PAIRS = {17, 67, 257, 1021, 4093, 16_381};

    /** The logistic of this scale has a standard deviation of 1.09, and weights that vary by 12% for a normal. */
    private static final double SCALE = 0.6;

    static int count(int level) {
        return 2 * PAIRS[level];
    }

    static ShiftedLattice of(int dimension, int level, long seed) {
        return new ShiftedLattice(Lattice.points(PAIRS[level], dimension), SplitMix.mix(SplitMix.mix(seed) + level));
    }

    @Override
    public int count() {
        return 2 * lattice[0].length;
    }

    @Override
    public void fill(int firstNode, Lanes lanes, double[][] points, double[] logWeights, double[] scratch) {
        ColumnMath math = lanes.math();
        int n = lanes.size();
        Arrays.fill(logWeights, lattice.length * StrictMath.log(SCALE) - StrictMath.log(count()));
        for (int k = 0; k < lattice.length; k++) {
            double[] column = points[k];
            for (int copy = 0, lane = 0; copy < lanes.copies(); copy++) {
                int node = (firstNode + copy) % count();
                for (int i = 0; i < lanes.units(); i++) {
                    int bits = lattice[k][node / 2] + (int) SplitMix.at(key + lanes.firstUnit() + i, k);
                    column[lane++] = Lattice.uniform(node % 2 == 0 ? bits : ~bits);
                }
            }
            math.affine(-1, column, 1, scratch, n);
            math.log(scratch, scratch, n);
            math.log(column, column, n);
            math.subtract(logWeights, column, logWeights, n);
            math.subtract(logWeights, scratch, logWeights, n);
            math.subtract(column, scratch, column, n);
            math.affine(SCALE, column, 0, column, n);
        }
    }
}
