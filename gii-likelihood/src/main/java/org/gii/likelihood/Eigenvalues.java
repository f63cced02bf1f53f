package org.gii.likelihood;

import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.gii.api.numeric.Matrices;

/** Functions of a symmetric matrix. */
final class Eigenvalues {
    private Eigenvalues() {}

    /** Returns the matrix with a function applied to each eigenvalue; as it is if they cannot be found. */
    static double[][] mapped(double[][] matrix, DoubleUnaryOperator function) {
        if (matrix.length == 0 || !Matrices.isFinite(matrix)) {
            return matrix;
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.length, true, true);
        boolean found = eigen.decompose(new DMatrixRMaj(matrix));
        double[][] mapped = matrix;
        for (int k = 0; found && k < matrix.length; k++) {
            double value = eigen.getEigenvalue(k).real;
            double change = function.applyAsDouble(value) - value;
            mapped = change == 0 ? mapped : Matrices.plusOuter(mapped, change, eigen.getEigenVector(k).data);
        }
        return mapped;
    }
}
