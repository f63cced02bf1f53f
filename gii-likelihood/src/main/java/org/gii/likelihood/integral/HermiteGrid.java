package org.gii.likelihood.integral;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.Eigenvalues;

/**
 * Gauss-Hermite quadrature along each axis.
 *
 * @param logWeights for each node of one axis, the logarithm of its weight over the normal density there
 */
record HermiteGrid(int dimension, double[] nodes, double[] logWeights) implements Rule {
    /** Beyond this a grid has more nodes than a lattice of the same precision. */
    static final int MOST_DIMENSIONS = 2;

    private static final int[][] NODES_ON_AN_AXIS = {
        {1, 1, 1, 1, 1, 1}, {7, 14, 28, 56, 100, 160}, {5, 8, 13, 21, 34, 55}
    };

    private static final Map<List<Integer>, HermiteGrid> GRIDS = new ConcurrentHashMap<>();

    static int count(int dimension, int level) {
        return (int) StrictMath.pow(NODES_ON_AN_AXIS[dimension][level], dimension);
    }

    static HermiteGrid of(int dimension, int level) {
        return GRIDS.computeIfAbsent(
                List.of(dimension, level), unseen -> withNodes(dimension, NODES_ON_AN_AXIS[dimension][level]));
    }

    /** The nodes are the eigenvalues of the recurrence of the Hermite polynomials (Golub and Welsch, 1969). */
    static HermiteGrid withNodes(int dimension, int count) {
        double[][] recurrence = Matrices.zeros(count, count);
        for (int k = 1; k < count; k++) {
            recurrence[k][k - 1] = Math.sqrt(k);
            recurrence[k - 1][k] = Math.sqrt(k);
        }
        double[] nodes = Eigenvalues.of(recurrence).stream()
                .mapToDouble(Eigenvalues.Pair::value)
                .sorted()
                .toArray();
        if (nodes.length < count) {
            throw new IllegalStateException("no Gauss-Hermite nodes were found for " + count + " points");
        }
        return new HermiteGrid(
                dimension,
                nodes,
                Arrays.stream(nodes).map(x -> logWeight(x, count)).toArray());
    }

    @Override
    public int count() {
        return (int) StrictMath.pow(nodes.length, dimension);
    }

    @Override
    public void fill(int firstNode, Lanes lanes, double[][] points, double[] weights, double[] scratch) {
        for (int copy = 0, from = 0; copy < lanes.copies(); copy++, from += lanes.units()) {
            double logWeight = 0;
            for (int k = 0, rest = firstNode + copy; k < dimension; k++, rest /= nodes.length) {
                Arrays.fill(points[k], from, from + lanes.units(), nodes[rest % nodes.length]);
                logWeight += logWeights[rest % nodes.length];
            }
            Arrays.fill(weights, from, from + lanes.units(), logWeight);
        }
    }

    /** A weight is 1 over the sum of the squared orthonormal polynomials, which is accurate for the outer nodes too. */
    private static double logWeight(double x, int count) {
        double squares = 0;
        double previous = 0;
        double polynomial = 1;
        for (int k = 0; k < count; k++) {
            squares += polynomial * polynomial;
            double next = (x * polynomial - Math.sqrt(k) * previous) / Math.sqrt(k + 1.0);
            previous = polynomial;
            polynomial = next;
        }
        return 0.5 * (x * x + StrictMath.log(2 * Math.PI)) - StrictMath.log(squares);
    }
}
