package org.gii.compute.numeric;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gii.api.estimator.Statistics;
import org.gii.api.numeric.Matrices;

/** A matrix with few entries in each row, such as the map from an auxiliary model's sums to its parameters. */
public record SparseRows(int[][] places, double[][] entries) implements Serializable {
    public static SparseRows of(double[][] dense, IntPredicate wantedColumn) {
        int[][] places = new int[dense.length][];
        double[][] entries = new double[dense.length][];
        for (int a = 0; a < dense.length; a++) {
            double[] row = dense[a];
            places[a] = IntStream.range(0, row.length)
                    .filter(s -> row[s] != 0 && wantedColumn.test(s))
                    .toArray();
            entries[a] = Matrices.select(row, places[a]);
        }
        return new SparseRows(places, entries);
    }

    public SparseRows rows(int[] kept) {
        return new SparseRows(
                Arrays.stream(kept).mapToObj(a -> places[a]).toArray(int[][]::new),
                Arrays.stream(kept).mapToObj(a -> entries[a]).toArray(double[][]::new));
    }

    public int[] usedColumns() {
        return Arrays.stream(places)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the matrix of some columns in rising order, among which are all that are used. */
    public SparseRows columns(int[] kept) {
        return new SparseRows(
                Arrays.stream(places)
                        .map(row -> Arrays.stream(row)
                                .map(s -> Arrays.binarySearch(kept, s))
                                .toArray())
                        .toArray(int[][]::new),
                entries);
    }

    /** Returns the matrix of the squared entries. */
    public SparseRows squared() {
        return new SparseRows(
                places,
                Arrays.stream(entries)
                        .map(row -> Arrays.stream(row).map(x -> x * x).toArray())
                        .toArray(double[][]::new));
    }

    public double[] times(double[] vector) {
        double[] product = new double[places.length];
        for (int a = 0; a < product.length; a++) {
            for (int i = 0; i < places[a].length; i++) {
                product[a] += entries[a][i] * vector[places[a][i]];
            }
        }
        return product;
    }

    /** Multiplies each unit's values of the statistics from an offset on. */
    public double[][] times(Statistics.Block block, int offset) {
        double[][] product = Matrices.zeros(places.length, block.size());
        for (int a = 0; a < product.length; a++) {
            for (int i = 0; i < places[a].length; i++) {
                block.math()
                        .scaleAdd(
                                entries[a][i],
                                block.values(offset + places[a][i]),
                                product[a],
                                product[a],
                                block.size());
            }
        }
        return product;
    }

    /** Returns A V A′ for a symmetric V. */
    public double[][] sandwich(double[][] symmetric) {
        double[][] half = Arrays.stream(symmetric).map(this::times).toArray(double[][]::new);
        return Arrays.stream(Matrices.transpose(half)).map(this::times).toArray(double[][]::new);
    }
}
