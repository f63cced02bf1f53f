package org.gii.compute.numeric;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A singular value decomposition, without its left vectors.
 *
 * @param values the singular values, in no particular order
 * @param vectors the right singular vector of each
 */
public record SingularValues(double[] values, double[][] vectors) {
    /** Returns a value and a vector for each of the given columns of a matrix. */
    public static SingularValues of(double[][] columns) {
        int count = columns.length;
        if (count == 0) {
            return new SingularValues(new double[0], new double[0][]);
        }
        // EJML may overwrite its input, so it gets a copy. Rows of zeros give a wide matrix its full set of vectors.
        DMatrixRMaj tall = new DMatrixRMaj(Math.max(count, columns[0].length), count);
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < columns[j].length; i++) {
                tall.set(i, j, columns[j][i]);
            }
        }
        var svd = DecompositionFactory_DDRM.svd(tall.numRows, count, false, true, true);
        if (!svd.decompose(tall)) {
            throw new ArithmeticException("a singular value decomposition did not converge");
        }
        return new SingularValues(
                Arrays.copyOf(svd.getSingularValues(), count),
                svd.getV(null, true).get2DData());
    }
}
