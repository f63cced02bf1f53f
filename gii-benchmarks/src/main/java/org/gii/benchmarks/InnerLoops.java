package org.gii.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gii.api.column.ColumnMath;
import org.gii.sml.ghk.Ghk;
import org.gii.sml.ghk.GhkDraws;
import org.gii.sml.ghk.Gradient;
import org.gii.sml.ghk.Rectangle;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The column operations and the GHK simulator, in nanoseconds for each element or cell. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(InnerLoops.LENGTH)
// The vector forms take over only after some seconds.
@Warmup(iterations = 9, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class InnerLoops {
    static final int LENGTH = 256;
    private static final int PERIODS = 10;
    private static final int DRAWS = 50;
    private static final int PARTNERS = 8;

    @Param({"plain", "vector"})
    public String path = "plain";

    private final double[] a = new Random(1).doubles(LENGTH, -4, 4).toArray();
    private final double[] b = new Random(2).doubles(LENGTH, 0, 1).toArray();
    private final double[][] partners =
            Stream.generate(b::clone).limit(PARTNERS).toArray(double[][]::new);
    private final double[] out = new double[LENGTH];
    private final double[][] factor = new double[PERIODS][PERIODS];
    private final Rectangle rectangle = new Rectangle();
    private final Gradient gradient = new Gradient();
    private ColumnMath math = ColumnMath.plain();
    private Ghk ghk = new Ghk(GhkDraws.pseudoRandom(DRAWS, PERIODS, 1), math);

    @Setup
    public void choosePath() {
        math = path.equals("plain") ? ColumnMath.plain() : ColumnMath.fastest();
        ghk = new Ghk(GhkDraws.pseudoRandom(DRAWS, PERIODS, 1), math);
        for (int t = 0; t < PERIODS; t++) {
            int row = t;
            Arrays.setAll(factor[t], s -> s <= row ? Math.pow(0.4, row - s) : 0);
            rectangle.below(a[t] / 4);
        }
    }

    @Benchmark
    public double[] addProducts() {
        math.addProducts(a, b, b, a, out, LENGTH);
        return out;
    }

    @Benchmark
    public double dot() {
        return math.dot(a, b, LENGTH);
    }

    @Benchmark
    @OperationsPerInvocation(PARTNERS * LENGTH)
    public double[] dots() {
        math.dots(a, partners, PARTNERS, out, LENGTH);
        return out;
    }

    @Benchmark
    public double[] logistic() {
        math.logistic(a, out, LENGTH);
        return out;
    }

    @Benchmark
    public double[] inverseMills() {
        math.inverseMills(a, out, LENGTH);
        return out;
    }

    @Benchmark
    public double[] normalCdf() {
        math.normalCdf(a, out, LENGTH);
        return out;
    }

    @Benchmark
    public double[] normalQuantile() {
        math.normalQuantile(b, out, LENGTH);
        return out;
    }

    @Benchmark
    @OperationsPerInvocation(PERIODS * DRAWS)
    public double ghkWithGradient() {
        return ghk.logProbability(1, rectangle, factor, gradient);
    }
}
