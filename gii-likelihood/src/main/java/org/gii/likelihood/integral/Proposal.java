package org.gii.likelihood.integral;

import java.io.Serializable;
import org.gii.api.column.ColumnMath;
import org.gii.api.numeric.Matrices;

/**
 * Where the draws of each unit of a block probably lie, given its outcomes: at a centre plus an upper triangular factor
 * times a node.
 *
 * @param columns for each draw, its centre and then its row of the factor from the diagonal on; indexed last by unit
 */
public record Proposal(int dimension, double[][] columns) implements Serializable {
    /** A standard error in the parameters moves a mode by far less than this share of its width. */
    private static final double JUMP = 1;

    static Proposal zeros(int dimension, int units) {
        return new Proposal(dimension, Matrices.zeros(dimension * (dimension + 3) / 2, units));
    }

    /** Returns this proposal plus a multiple of another. */
    public Proposal plus(double multiple, Proposal other) {
        return new Proposal(dimension, Matrices.addTo(Matrices.copy(columns), multiple, other.columns));
    }

    /** Returns the change to a proposal for parameters nearby, and none for a unit whose mode has jumped. */
    public Proposal changeTo(Proposal other) {
        Proposal change = other.plus(-1, this);
        for (int i = 0; i < columns[0].length; i++) {
            boolean small = true;
            for (int k = 0; k < dimension; k++) {
                double limit = JUMP * factor(k, k)[i];
                small &= Math.abs(change.centre(k)[i]) < limit && Math.abs(change.factor(k, k)[i]) < limit / 2;
            }
            for (int c = 0; !small && c < columns.length; c++) {
                change.columns[c][i] = 0;
            }
        }
        return change;
    }

    double[] centre(int draw) {
        return columns[start(draw)];
    }

    double[] factor(int draw, int node) {
        return columns[start(draw) + 1 + node - draw];
    }

    /** Returns the logarithm of the factor's determinant, less that of the normal density's constant. */
    double[] logScale(int units, ColumnMath math) {
        double[] sum = new double[units];
        double[] term = new double[units];
        for (int k = 0; k < dimension; k++) {
            math.affine(1 / Math.sqrt(2 * Math.PI), factor(k, k), 0, term, units);
            math.log(term, term, units);
            math.add(sum, term, sum, units);
        }
        return sum;
    }

    /** Returns this proposal laid out for several copies of its block. */
    Proposal tiled(int copies, int units) {
        if (copies == 1) {
            return this;
        }
        Proposal tiled = zeros(dimension, copies * units);
        for (int c = 0; c < columns.length; c++) {
            for (int copy = 0; copy < copies; copy++) {
                System.arraycopy(columns[c], 0, tiled.columns[c], copy * units, units);
            }
        }
        return tiled;
    }

    private int start(int draw) {
        return draw * (dimension + 1) - draw * (draw - 1) / 2;
    }
}
