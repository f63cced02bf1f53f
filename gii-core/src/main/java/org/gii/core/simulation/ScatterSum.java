package org.gii.core.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gii.api.column.ColumnMath;
import org.gii.api.estimator.Statistics;
import org.gii.api.numeric.Matrices;
import org.jspecify.annotations.Nullable;

/** Adds up per-unit scores and their outer products. Clusters may span shards, so theirs are multiplied at the end. */
final class ScatterSum implements Serializable {
    private static final long serialVersionUID = 1;

    private final SortedMap<Integer, double[]> clusters = new TreeMap<>();
    private double[] sum = new double[0];
    private double[][] products = new double[0][];

    static ScatterSum of(UnitPass pass, Shard shard, boolean clustered, Statistics.BlockFunction<double[][]> scores) {
        ScatterSum part = new ScatterSum();
        pass.forEach(
                shard,
                block -> part.add(
                        clustered ? shard.clusters : null,
                        block.firstUnit() - shard.firstUnit,
                        block,
                        scores.apply(block)));
        return part;
    }

    void add(ScatterSum part) {
        resize(part.sum.length);
        Matrices.addTo(sum, 1, part.sum);
        Matrices.addTo(products, 1, part.products);
        part.clusters.forEach((cluster, total) -> clusters.merge(cluster, total, (a, b) -> Matrices.addTo(a, 1, b)));
    }

    /** Returns the sum, and then the rows of the outer products. */
    double[][] rows() {
        // The usual small-sample factor for clusters.
        double factor = clusters.size() / (clusters.size() - 1.0);
        for (double[] total : clusters.values()) {
            for (int a = 0; a < sum.length; a++) {
                Matrices.addTo(products[a], factor * total[a], total);
            }
        }
        for (int a = 0; a < sum.length; a++) {
            for (int b = 0; b < a; b++) {
                products[b][a] = products[a][b];
            }
        }
        return Stream.concat(Stream.of(sum), Arrays.stream(products)).toArray(double[][]::new);
    }

    private void add(int @Nullable [] clusterOf, int offset, Statistics.Block block, double[][] scores) {
        resize(scores.length);
        ColumnMath math = block.math();
        double[] weights = block.weights();
        int n = block.size();
        for (int a = 0; a < scores.length; a++) {
            sum[a] += math.dot(scores[a], weights, n);
        }
        if (clusterOf == null) {
            double[] squares = new double[n];
            math.multiply(weights, weights, squares, n);
            Passes.addProducts(math, 1, scores, squares, n, new double[n], products);
            return;
        }
        for (int i = 0; i < n; i++) {
            int cluster = clusterOf[offset + i];
            double[] total = clusters.computeIfAbsent(cluster, unseen -> new double[scores.length]);
            for (int a = 0; a < scores.length; a++) {
                total[a] += weights[i] * scores[a][i];
            }
        }
    }

    private void resize(int size) {
        if (sum.length != size) {
            sum = new double[size];
            products = new double[size][size];
        }
    }
}
