package org.gii.auxiliary.sur;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;

/** The Gaussian log-likelihood of a system, −(n log|Σ| + tr Σ⁻¹ A C A′) / 2, and its derivatives. */
final class SystemLikelihood {
    private final Structure structure;
    private final double[][] products;
    private final double count;
    private final double[][] sigma;
    private final OrderedCholesky factor;
    private final double[][] precision;
    private final double[][] residualProducts;
    private final double[][] squares;

    SystemLikelihood(Structure structure, double[] parameters, double[][] products, double count) {
        this.structure = structure;
        this.products = products;
        this.count = count;
        sigma = structure.covariance(parameters);
        factor = OrderedCholesky.of(sigma);
        precision = factor.inverse();
        double[][] residuals = structure.residuals(parameters, 1);
        residualProducts = Matrices.times(residuals, products);
        squares = Matrices.timesTransposed(residualProducts, residuals);
    }

    double value() {
        double[][] standardized = Matrices.times(precision, squares);
        double trace = IntStream.range(0, sigma.length)
                .mapToDouble(r -> standardized[r][r])
                .sum();
        return factor.rank() < sigma.length ? Double.NEGATIVE_INFINITY : -(count * factor.logDeterminant() + trace) / 2;
    }

    double[] score() {
        double[][] excess = Matrices.addTo(Matrices.scaled(-count, sigma), 1, squares);
        return structure.pack(structure.atCoefficients(Matrices.times(precision, residualProducts)), bySigma(excess));
    }

    /** Returns minus the Hessian, for a Σ that is the covariance of the residuals, as every estimator's is. */
    double[][] information() {
        int coefficients = structure.coefficients();
        double[][] normal = structure.normalMatrix(precision, products);
        double[][] information = new double[structure.parameters()][];
        Arrays.setAll(
                information, a -> a < coefficients ? Arrays.copyOf(normal[a], information.length) : new double[0]);
        for (int c = coefficients; c < information.length; c++) {
            double[] unit = new double[information.length];
            unit[c] = 1;
            double[][] change = structure.covariance(unit);
            double[][] cross =
                    Matrices.times(Matrices.times(Matrices.times(precision, change), precision), residualProducts);
            information[c] = structure.pack(structure.atCoefficients(cross), bySigma(Matrices.scaled(count, change)));
            for (int a = 0; a < coefficients; a++) {
                information[a][c] = information[c][a];
            }
        }
        return information;
    }

    /** Returns Σ⁻¹ M Σ⁻¹ / 2, doubled off the diagonal, where one parameter stands for two elements. */
    private double[][] bySigma(double[][] matrix) {
        double[][] result = Matrices.times(Matrices.times(precision, matrix), precision);
        for (int r = 0; r < result.length; r++) {
            result[r][r] /= 2;
        }
        return result;
    }
}
