package org.gii.core.expectation;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;

/**
 * The mean of a function of a few standard normal shocks, by the trapezoid rule. For a smooth function each halving of the
 * step squares the error (Trefethen and Weideman, 2014), and keeps all the earlier nodes.
 */
final class Quadrature {
    static final int MOST_DIMENSIONS = 2;

    /** The normal density is 1e-14 of its peak here. */
    private static final int REACH = 8;

    /** A halving that moves the mean by this share leaves an error of about its square. */
    private static final double TOLERANCE = 1e-4;

    /** A function with a kink converges slowly, but this many nodes leave it far more precise than a simulation. */
    private static final int MOST_NODES = 4000;

    private Quadrature() {}

    /** Returns about the number of nodes after some halvings of a step of 1. */
    static double nodes(int dimensions, int halvings) {
        return StrictMath.pow(2.0 * REACH * (1 << halvings), dimensions) * (dimensions == 2 ? Math.PI / 4 : 1);
    }

    /**
     * Returns the mean of each element. The elements of a row are judged against the largest of them.
     *
     * @param function takes a value for each of {@link #MOST_DIMENSIONS} shocks, and may read the first {@code dimensions}
     * @param affordable the number of nodes beyond which the step is not halved again
     */
    static double[][] mean(Function<double[], double[][]> function, int dimensions, double affordable) {
        double[][] sums = function.apply(new double[MOST_DIMENSIONS]);
        if (dimensions == 0) {
            return sums;
        }
        double weights = 1;
        double[][] mean = sums;
        for (int halvings = 0; ; halvings++) {
            int perUnit = 1 << halvings;
            int last = REACH * perUnit;
            int lastAcross = dimensions > 1 ? last : 0;
            for (int i = -last; i <= last; i++) {
                for (int j = -lastAcross; j <= lastAcross; j++) {
                    boolean done = halvings == 0 ? i == 0 && j == 0 : i % 2 == 0 && j % 2 == 0;
                    if (!done && i * i + j * j <= last * last) {
                        double[] node = {(double) i / perUnit, (double) j / perUnit};
                        double weight = StrictMath.exp(-0.5 * Matrices.dot(node, node));
                        double[][] values = function.apply(node);
                        Arrays.setAll(sums, row -> Matrices.addTo(sums[row], weight, values[row]));
                        weights += weight;
                    }
                }
            }
            double[][] coarser = mean;
            double scale = 1 / weights;
            mean = Arrays.stream(sums).map(row -> Matrices.scaled(scale, row)).toArray(double[][]::new);
            if (halvings > 0
                    && (agree(mean, coarser) || nodes(dimensions, halvings + 1) > Math.min(affordable, MOST_NODES))) {
                return mean;
            }
        }
    }

    private static boolean agree(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .allMatch(row -> largest(Matrices.minus(a[row], b[row])) <= TOLERANCE * largest(a[row]));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
