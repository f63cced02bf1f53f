package org.gii.core.indirect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.estimator.Sums;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.LeastSquares;

/**
 * The comparison near an estimate, in statistics weighted so that their differences have unit covariance.
 *
 * @param root the weighting, applied to changes in the auxiliary parameters
 * @param derivatives the derivatives of the simulated sums, by parameter
 * @param columns the weighted Jacobian, by parameter
 * @param noise half the difference between the Jacobians from two halves of the simulations
 * @param atBound the parameters that lie too near a bound for their derivatives to mean much
 * @param free the least-squares problem in the other parameters
 */
record Linearization(
        double[] point,
        double[][] root,
        double[][] derivatives,
        double[][] columns,
        double[][] noise,
        BitSet atBound,
        LeastSquares free) {
    /** A parameter within this many standard errors of a bound is treated as being on it. */
    private static final double NEAR = 0.5;

    /** Weighs the simulated sums' derivatives from two halves of the simulations. */
    static Linearization of(
            List<Parameter> parameters,
            double[] point,
            FittedAuxiliary auxiliary,
            double[][] covariance,
            double ridge,
            List<Sums> halves) {
        Sums first = halves.get(0);
        Sums second = halves.get(1);
        if (!Matrices.isFinite(covariance)
                || !Matrices.isFinite(first.derivatives())
                || !Matrices.isFinite(second.derivatives())) {
            throw new InputException("the model is not a number near " + Arrays.toString(point)
                    + "; keep the parameters in range with bounds under [parameters]");
        }
        double[][] root = Whitening.root(covariance, ridge);
        double[][] derivatives = first.plus(1, second).times(0.5).derivatives();
        double[][] columns = Matrices.timesTransposed(auxiliary.changes(derivatives), root);
        double[][] noise = Matrices.timesTransposed(
                auxiliary.changes(first.plus(-1, second).times(0.5).derivatives()), root);
        LeastSquares all = new LeastSquares(columns, new BitSet());
        BitSet atBound = new BitSet();
        for (int j = 0; j < point.length; j++) {
            Bounds bounds = parameters.get(j).bounds();
            atBound.set(
                    j, Math.min(point[j] - bounds.lower(), bounds.upper() - point[j]) < NEAR * all.standardError(j));
        }
        return new Linearization(
                point,
                root,
                derivatives,
                columns,
                noise,
                atBound,
                atBound.isEmpty() ? all : new LeastSquares(columns, atBound));
    }

    /** Returns the least-squares problem in which a parameter is free, even if it is at a bound. */
    LeastSquares freeing(int parameter) {
        return freeing(columns, parameter);
    }

    /** Returns the map from residuals to parameters for a Jacobian, each row with the other parameters at bounds held. */
    double[][] solution(double[][] jacobian) {
        int statistics = jacobian.length == 0 ? 0 : jacobian[0].length;
        double[][] solution = new LeastSquares(jacobian, atBound).pseudoInverse(statistics);
        atBound.stream().forEach(j -> solution[j] = freeing(jacobian, j).pseudoInverse(statistics)[j]);
        return solution;
    }

    private LeastSquares freeing(double[][] jacobian, int parameter) {
        BitSet held = (BitSet) atBound.clone();
        held.clear(parameter);
        return new LeastSquares(jacobian, held);
    }
}
