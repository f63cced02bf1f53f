package org.gii.auxiliary.sur;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.jspecify.annotations.Nullable;

/**
 * One round of estimating a system from its cross-products C and count n: least squares, or generalized least squares
 * with the Σ of the round before. Σ is A C A′ / n. Derivatives follow the same rounds.
 */
final class SystemFit {
    private static final int MOST_ROUNDS = 200;
    private static final double SETTLED = 1e-12;

    private final Structure structure;
    private final double count;
    private final @Nullable SystemFit previous;
    private final double[][] weights;
    private final UnaryOperator<double[]> solver;
    private final double[] coefficients;
    private final double[][] residuals;
    private final double[][] residualProducts;
    private final double[][] sigma;

    private SystemFit(
            Structure structure,
            double[][] products,
            double count,
            @Nullable SystemFit previous,
            double[][] weights,
            UnaryOperator<double[]> solver) {
        this.structure = structure;
        this.count = count;
        this.previous = previous;
        this.weights = weights;
        this.solver = solver;
        double[][] withResponses = new double[structure.equations()][];
        Arrays.setAll(withResponses, r -> products[structure.responses()[r]]);
        coefficients = solver.apply(structure.atCoefficients(weighted(withResponses)));
        residuals = structure.residuals(coefficients, 1);
        residualProducts = Matrices.times(residuals, products);
        sigma = Matrices.scaled(1 / count, Matrices.timesTransposed(residualProducts, residuals));
    }

    /** Returns the estimate, or nothing if the regressors are collinear. */
    static Optional<SystemFit> of(Structure structure, Method method, double[][] products, double count) {
        Optional<SystemFit> fit = leastSquares(structure, products, count);
        int rounds = method == Method.OLS || structure.isSeparable() ? 0 : method == Method.FGLS ? 1 : MOST_ROUNDS;
        for (int round = 0; round < rounds && fit.isPresent() && !fit.get().hasSettled(); round++) {
            fit = fit.get().reweighted(products);
        }
        return fit;
    }

    double[] parameters() {
        return structure.pack(coefficients, sigma);
    }

    /** Returns the change in the parameters for a change in the cross-products and the count. */
    double[] derivative(double[][] productChange, double countChange) {
        // The coefficients keep the weighted products of residuals and regressors at 0.
        double[][] direct = Matrices.times(residuals, productChange);
        double[][] imbalance = weighted(direct);
        if (previous != null) {
            double[][] sigmaChange = structure.covariance(previous.derivative(productChange, countChange));
            Matrices.addTo(
                    imbalance,
                    -1,
                    Matrices.times(Matrices.times(Matrices.times(weights, sigmaChange), weights), residualProducts));
        }
        double[] change = solver.apply(structure.atCoefficients(imbalance));
        double[][] moved = structure.residuals(change, 0);
        double[][] squares = Matrices.timesTransposed(direct, residuals);
        Matrices.addTo(squares, 1, Matrices.timesTransposed(moved, residualProducts));
        Matrices.addTo(squares, 1, Matrices.timesTransposed(residualProducts, moved));
        return structure.pack(change, Matrices.scaled(1 / count, Matrices.addTo(squares, -countChange, sigma)));
    }

    private static Optional<SystemFit> leastSquares(Structure structure, double[][] products, double count) {
        int[][] regressors = structure.regressors();
        OrderedCholesky[] factors = new OrderedCholesky[regressors.length];
        for (int r = 0; r < factors.length; r++) {
            factors[r] = r > 0 && Arrays.equals(regressors[r], regressors[r - 1])
                    ? factors[r - 1]
                    : OrderedCholesky.of(Matrices.select(products, regressors[r]));
            if (factors[r].rank() < regressors[r].length || !(count > 0)) {
                return Optional.empty();
            }
        }
        return Optional.of(new SystemFit(structure, products, count, null, new double[0][], right -> {
            double[] solution = new double[right.length];
            for (int r = 0, from = 0; r < factors.length; from += regressors[r++].length) {
                double[] own = factors[r].solve(Arrays.copyOfRange(right, from, from + regressors[r].length));
                System.arraycopy(own, 0, solution, from, own.length);
            }
            return solution;
        }));
    }

    private Optional<SystemFit> reweighted(double[][] products) {
        OrderedCholesky errors = OrderedCholesky.of(sigma);
        double[][] inverse = errors.inverse();
        OrderedCholesky normal = OrderedCholesky.of(structure.normalMatrix(inverse, products));
        return errors.rank() < sigma.length || normal.rank() < coefficients.length
                ? Optional.empty()
                : Optional.of(new SystemFit(structure, products, count, this, inverse, normal::solve));
    }

    private boolean hasSettled() {
        SystemFit before = previous;
        return before != null
                && Arrays.stream(structure.covariances())
                        .allMatch(at -> Math.abs(sigma[at[0]][at[1]] - before.sigma[at[0]][at[1]])
                                <= SETTLED * Math.sqrt(sigma[at[0]][at[0]] * sigma[at[1]][at[1]]));
    }

    private double[][] weighted(double[][] byEquation) {
        return previous == null ? byEquation : Matrices.times(weights, byEquation);
    }
}
