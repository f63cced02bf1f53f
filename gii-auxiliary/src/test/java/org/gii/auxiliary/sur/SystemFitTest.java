package org.gii.auxiliary.sur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.numeric.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A system of two equations with different regressors and correlated errors: columns 1, x, z, y1 and y2. */
class SystemFitTest {
    private static final int ROWS = 60;
    private static final Structure STRUCTURE = Structure.of(5, new int[] {3, 4}, new int[][] {{0, 1}, {0, 2}}, true);

    private final double[][] rows = rows(1);
    private final double[][] products = products(rows);

    private static double[][] rows(long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> {
                    double x = random.nextGaussian();
                    double z = random.nextGaussian();
                    double e = random.nextGaussian();
                    return new double[] {1, x, z, 1 + x + e, 2 - z + 0.8 * e + 0.6 * random.nextGaussian()};
                })
                .limit(ROWS)
                .toArray(double[][]::new);
    }

    private static double[][] products(double[][] rows) {
        double[][] products = new double[5][5];
        Arrays.stream(rows)
                .forEach(row -> IntStream.range(0, 5).forEach(a -> Matrices.addTo(products[a], row[a], row)));
        return products;
    }

    /** The bivariate normal density, row by row, without its constant. */
    private double logLikelihood(double[] p) {
        double determinant = p[4] * p[6] - p[5] * p[5];
        return Arrays.stream(rows)
                .mapToDouble(row -> {
                    double a = row[3] - p[0] - p[1] * row[1];
                    double b = row[4] - p[2] - p[3] * row[2];
                    return -(Math.log(determinant) + (p[6] * a * a - 2 * p[5] * a * b + p[4] * b * b) / determinant)
                            / 2;
                })
                .sum();
    }

    private static double[] moved(double[] point, int j, double step) {
        double[] moved = point.clone();
        moved[j] += step;
        return moved;
    }

    private double[] estimate(Method method) {
        return SystemFit.of(STRUCTURE, method, products, ROWS).orElseThrow().parameters();
    }

    @Test
    void leastSquaresIsTheTextbookSlope() {
        double slope = (ROWS * products[1][3] - products[0][1] * products[0][3])
                / (ROWS * products[1][1] - products[0][1] * products[0][1]);
        assertThat(estimate(Method.OLS)[1]).isCloseTo(slope, within(1e-12));
    }

    @Test
    void eachMethodRaisesTheLikelihoodUntilItsGradientIsZero() {
        double[] best = estimate(Method.ML);
        assertThat(logLikelihood(estimate(Method.FGLS)))
                .isStrictlyBetween(logLikelihood(estimate(Method.OLS)), logLikelihood(best));
        for (int j = 0; j < best.length; j++) {
            assertThat((logLikelihood(moved(best, j, 1e-6)) - logLikelihood(moved(best, j, -1e-6))) / 2e-6)
                    .isCloseTo(0, within(1e-6));
        }
    }

    @Test
    void likelihoodScoreAndInformationAgreeWithTheDensity() {
        double[] point = estimate(Method.OLS);
        Function<double[], SystemLikelihood> at = p -> new SystemLikelihood(STRUCTURE, p, products, ROWS);
        assertThat(at.apply(point).value()).isCloseTo(logLikelihood(point), within(1e-9));
        for (int j = 0; j < point.length; j++) {
            double[] above = moved(point, j, 1e-6);
            double[] below = moved(point, j, -1e-6);
            assertThat(at.apply(above).score()[j])
                    .isCloseTo((logLikelihood(moved(above, j, 1e-6)) - logLikelihood(point)) / 2e-6, within(1e-6));
            for (int l = 0; l < point.length; l++) {
                assertThat(at.apply(point).information()[j][l])
                        .isCloseTo((at.apply(below).score()[l] - at.apply(above).score()[l]) / 2e-6, within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void derivativeAgreesWithFiniteDifferences(Method method) {
        double[][] change = products(rows(2));
        DoubleFunction<double[]> at = step -> SystemFit.of(
                        STRUCTURE, method, Matrices.addTo(Matrices.scaled(step, change), 1, products), ROWS + 7 * step)
                .orElseThrow()
                .parameters();
        double[] difference = Matrices.scaled(1 / 2e-5, at.apply(1e-5));
        Matrices.addTo(difference, -1 / 2e-5, at.apply(-1e-5));
        assertThat(SystemFit.of(STRUCTURE, method, products, ROWS).orElseThrow().derivative(change, 7))
                .containsExactly(difference, within(1e-6));
    }
}
