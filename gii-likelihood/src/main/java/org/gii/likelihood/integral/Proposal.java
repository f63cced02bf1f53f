package org.gii.likelihood.integral;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;
import org.gii.api.column.ColumnMath;
import org.gii.api.numeric.Matrices;

/**
 * Where the draws of each unit of a block probably lie, given its outcomes: at a centre plus an upper triangular factor
 * times a node.
 *
 * @param columns for each draw, its centre and then its row of the factor from the diagonal on; indexed last by unit
 */
public record Proposal(int dimension, double[][] columns) implements Serializable {
    /** A mode that has moved by this share of its width needs other nodes. */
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
            for (int c = 0; !isNear(other, i) && c < columns.length; c++) {
                change.columns[c][i] = 0;
            }
        }
        return change;
    }

    /** Returns this proposal with a fresh one for those of some units that it has lost; nothing if it has lost none. */
    Optional<Proposal> renewed(Proposal fresh, BitSet doubtful) {
        int[] lost = doubtful.stream().filter(unit -> !isNear(fresh, unit)).toArray();
        if (lost.length == 0) {
            return Optional.empty();
        }
        double[][] renewed = Matrices.copy(columns);
        for (int c = 0; c < columns.length; c++) {
            for (int unit : lost) {
                renewed[c][unit] = fresh.columns[c][unit];
            }
        }
        return Optional.of(new Proposal(dimension, renewed));
    }

    private boolean isNear(Proposal other, int unit) {
        for (int k = 0; k < dimension; k++) {
            double width = factor(k, k)[unit];
            if (!(Math.abs(other.centre(k)[unit] - centre(k)[unit]) < JUMP * width
                    && Math.abs(other.factor(k, k)[unit] - width) < JUMP * width / 2)) {
                return false;
            }
        }
        return true;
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
