package org.gii.likelihood.integral;

import java.io.Serializable;
import org.gii.api.column.ColumnMath;

/** Nodes and weights that integrate a function shaped roughly like the standard normal density. */
public interface Rule extends Serializable {
    /** Returns the rule for a dimension at a level of precision from 0, each with two to four times the nodes before. */
    static Rule of(int dimension, int level, long seed) {
        return isRandom(dimension) ? ShiftedLattice.of(dimension, level, seed) : HermiteGrid.of(dimension, level);
    }

    /** Returns the rule whose one node is the centre. */
    static Rule centre(int dimension) {
        return HermiteGrid.withNodes(dimension, 1);
    }

    /** Returns the number of nodes of that rule. */
    static int count(int dimension, int level) {
        return isRandom(dimension) ? ShiftedLattice.count(level) : HermiteGrid.count(dimension, level);
    }

    /** Tells whether the rules for a dimension have random nodes, and so an error that falls slowly with their number. */
    static boolean isRandom(int dimension) {
        return dimension > HermiteGrid.MOST_DIMENSIONS;
    }

    /** Returns the number of nodes. */
    int count();

    /** Fills in consecutive nodes, one for each copy of a block; past the last they start again. */
    void fill(int firstNode, Lanes lanes, double[][] points, double[] logWeights, double[] scratch);

    /**
     * Some copies of a block of units, side by side.
     *
     * @param math the arithmetic to use on them
     */
    record Lanes(int firstUnit, int units, int copies, ColumnMath math) {
        int size() {
            return units * copies;
        }
    }
}
