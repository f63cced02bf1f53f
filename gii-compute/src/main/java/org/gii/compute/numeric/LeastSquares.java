package org.gii.compute.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;

/** The linear least-squares problem of a Jacobian in weighted statistics, solved whatever its rank and scaling. */
public final class LeastSquares {
    /** A singular value below this, with columns of length 1, is rounding error. */
    private static final double SINGULAR = 1e-9;

    /** Directions in parameter space that the Jacobian maps to orthonormal vectors. */
    public final double[][] basis;

    /** Those vectors. */
    public final double[][] images;

    /** Directions that it maps to 0. */
    public final List<double[]> blind = new ArrayList<>();

    /** The length of each parameter's column, or 1 if it is 0. */
    public final double[] lengths;

    /**
     * Decomposes a Jacobian.
     *
     * @param columns the derivatives for each parameter
     * @param held the parameters to leave where they are
     */
    public LeastSquares(double[][] columns, BitSet held) {
        int[] free =
                IntStream.range(0, columns.length).filter(j -> !held.get(j)).toArray();
        lengths = Arrays.stream(columns)
                .mapToDouble(column -> Matrices.norm(column))
                .map(length -> length > 0 ? length : 1)
                .toArray();
        SingularValues svd = SingularValues.of(Arrays.stream(free)
                .mapToObj(j -> Matrices.scaled(1 / lengths[j], columns[j]))
                .toArray(double[][]::new));
        List<double[]> seen = new ArrayList<>();
        for (int i = 0; i < free.length; i++) {
            double[] direction = new double[columns.length];
            for (int f = 0; f < free.length; f++) {
                direction[free[f]] = svd.vectors()[i][f] / lengths[free[f]];
            }
            if (svd.values()[i] > SINGULAR) {
                seen.add(Matrices.scaled(1 / svd.values()[i], direction));
            } else {
                blind.add(direction);
            }
        }
        basis = seen.toArray(double[][]::new);
        images = Matrices.times(basis, columns);
    }

    /** Returns (G′G)⁻¹G′, which maps a change in the statistics to the change in the parameters that matches it. */
    public double[][] pseudoInverse(int statistics) {
        return basis.length == 0
                ? new double[lengths.length][statistics]
                : Matrices.times(Matrices.transpose(basis), images);
    }

    /** Returns a column of (G′G)⁻¹. */
    public double[] covariance(int parameter) {
        double[] column = new double[lengths.length];
        for (double[] direction : basis) {
            column = Matrices.plus(column, direction[parameter], direction);
        }
        return column;
    }

    /** Returns the square root of a diagonal element of (G′G)⁻¹. */
    public double standardError(int parameter) {
        return Math.sqrt(covariance(parameter)[parameter]);
    }

    /** Returns the part of a vector that no change in the parameters can match. */
    public double[] unmatched(double[] vector) {
        double[] rest = vector;
        for (double[] image : images) {
            rest = Matrices.plus(rest, -Matrices.dot(image, rest), image);
        }
        return rest;
    }
}
