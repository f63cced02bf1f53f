package org.gii.compute.numeric;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.gii.api.numeric.Matrices;

/** The eigenvalues of a symmetric matrix, and functions of it. */
public final class Eigenvalues {
    private Eigenvalues() {}

    /** An eigenvalue with its vector, which has length 1. */
    public record Pair(double value, double[] vector) {}

    /** Returns the pairs; none if they cannot be found. */
    public static List<Pair> of(double[][] matrix) {
        if (matrix.length == 0 || !Matrices.isFinite(matrix)) {
            return List.of();
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.length, true, true);
        return eigen.decompose(new DMatrixRMaj(matrix))
                ? IntStream.range(0, matrix.length)
                        .mapToObj(k -> new Pair(eigen.getEigenvalue(k).real, eigen.getEigenVector(k).data))
                        .toList()
                : List.of();
    }

    /** Returns the matrix with a function applied to each eigenvalue; as it is if they cannot be found. */
    public static double[][] mapped(double[][] matrix, DoubleUnaryOperator function) {
        double[][] mapped = matrix;
        for (Pair pair : of(matrix)) {
            double change = function.applyAsDouble(pair.value()) - pair.value();
            mapped = change == 0 ? mapped : Matrices.plusOuter(mapped, change, pair.vector());
        }
        return mapped;
    }
}
