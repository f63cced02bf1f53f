package org.gii.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.column.ColumnMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every comparison is bit for bit, except that one NaN is as good as another. */
class VectorColumnMathTest {
    private static final ColumnMath VECTOR = new VectorColumnMath();
    private static final double[] EDGES = {
        0,
        Double.MIN_VALUE,
        1e-310,
        Double.MIN_NORMAL,
        0.5,
        Math.sqrt(0.5),
        Math.nextDown(1.0),
        1,
        37,
        Math.nextUp(37.0),
        38.5,
        40,
        709.78,
        710,
        745,
        746,
        1e19,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NaN
    };

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @EnumSource
    void matchesPlainAtAwkwardLengthsAndLeavesTheRestAlone(Operation operation) {
        IntStream.concat(IntStream.rangeClosed(0, 18), IntStream.of(50, 244, 256, 2001))
                .forEach(n -> {
                    double[][] in = Stream.generate(() ->
                                    random.doubles(n + 9).map(this::spread).toArray())
                            .limit(3)
                            .toArray(double[][]::new);
                    assertSame(VECTOR, operation, in, n);
                    assertSame(new WarmingColumnMath(), operation, in, n);
                });
    }

    @ParameterizedTest
    @EnumSource
    void matchesPlainOnEveryPairOfEdgeCases(Operation operation) {
        double[] edges = Arrays.stream(EDGES)
                .flatMap(x -> Arrays.stream(new double[] {x, -x}))
                .toArray();
        int n = edges.length * edges.length;
        double[] fast =
                IntStream.range(0, n).mapToDouble(i -> edges[i % edges.length]).toArray();
        double[] slow =
                IntStream.range(0, n).mapToDouble(i -> edges[i / edges.length]).toArray();
        assertSame(VECTOR, operation, new double[][] {fast, slow, fast}, n);
        for (double edge : edges) {
            assertSame(VECTOR, operation, new double[][] {{edge}, {1}, {2}}, 1);
        }
    }

    @Test
    void givesTheCdfWithItsDensityAsItGivesEachAlone() {
        double[] x = DoubleStream.concat(
                        Arrays.stream(EDGES), random.doubles(103).map(this::spread))
                .toArray();
        double[][] expected = new double[2][x.length];
        ColumnMath.plain().normalCdf(x, expected[0], x.length);
        ColumnMath.plain().normalDensity(x, expected[1], x.length);
        for (ColumnMath math : List.of(ColumnMath.plain(), VECTOR)) {
            double[][] found = {x.clone(), new double[x.length]};
            math.normalCdfAndDensity(found[0], found[0], found[1], x.length);
            assertThat(Arrays.deepEquals(found, expected)).as(math.name()).isTrue();
        }
    }

    @Test
    void passesTheSimpleOperationsOn() {
        double[] x = {6};
        double[] two = {2};
        double[] five = {5};
        VECTOR.add(x, two, x, 1);
        VECTOR.divide(x, two, x, 1);
        VECTOR.multiply(x, five, x, 1);
        VECTOR.subtract(x, two, x, 1);
        VECTOR.multiplyAdd(x, two, five, x, 1);
        VECTOR.addProducts(x, two, five, five, x, 1);
        VECTOR.scaleAdd(3, x, two, x, 1);
        VECTOR.affine(2, x, 7, x, 1);
        VECTOR.max(two, x, x, 1);
        assertThat(x).containsExactly(2 * (3 * ((((6 + 2) / 2.0 * 5 - 2) * 2 + 5) * 2 + 5 * 5) + 2) + 7);
    }

    private double spread(double uniform) {
        return switch (random.nextInt(4)) {
            case 0 -> uniform;
            case 1 -> 10 * (uniform - 0.5);
            case 2 -> 100 * (uniform - 0.5);
            default -> Math.exp(-745 * uniform);
        };
    }

    /** Writes to a separate array, and then over each input in turn. */
    private static void assertSame(ColumnMath math, Operation operation, double[][] in, int n) {
        for (int target = 0; target < in.length; target++) {
            double[] expected = in[target].clone();
            operation.apply(ColumnMath.plain(), in, expected, n);
            double[] separate = in[target].clone();
            operation.apply(math, in, separate, n);
            double[][] aliased = in.clone();
            aliased[target] = in[target].clone();
            operation.apply(math, aliased, aliased[target], n);
            assertThat(Arrays.mismatch(separate, expected))
                    .as("first difference of %d", n)
                    .isEqualTo(-1);
            assertThat(Arrays.mismatch(aliased[target], expected))
                    .as("first difference of %d in place", n)
                    .isEqualTo(-1);
        }
    }
}
