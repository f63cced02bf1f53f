package org.gii.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.gii.simd.Lanes.SPECIES;
import static org.gii.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import org.gii.api.column.scalar.Exponential;
import org.gii.api.column.scalar.Logarithm;
import org.gii.api.column.scalar.StandardNormal;

/** Column arithmetic on whole vectors. The few elements left over take scalar steps that give the same bits. */
final class VectorColumnMath extends AutoVectorized {
    private static final VectorShuffle<Double> NEIGHBOURS = swapping(1);
    private static final VectorShuffle<Double> PAIRS = swapping(2);
    private static final VectorShuffle<Double> HALVES = swapping(4);

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    public void step(double[] a, double[] out, int n) {
        int whole = n & -WIDTH;
        Pass.run(VectorColumnMath::stepWhole, a, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = a[i] > 0 ? 1 : a[i] <= 0 ? 0 : a[i];
        }
    }

    @Override
    public void where(double[] condition, double[] a, double[] b, double[] out, int n) {
        int whole = n & -WIDTH;
        Pass.run(VectorColumnMath::whereWhole, condition, a, b, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = condition[i] > 0 ? a[i] : b[i];
        }
    }

    @Override
    public void exp(double[] a, double[] out, int n) {
        int whole = n & -WIDTH;
        VectorElementary.exp(a, Scratch.ofLength(whole).zeros(), out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = Exponential.exp(a[i], 0);
        }
    }

    @Override
    public void log(double[] a, double[] out, int n) {
        int whole = n & -WIDTH;
        VectorElementary.log(a, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = Logarithm.log(a[i]);
        }
    }

    @Override
    public void logistic(double[] a, double[] out, int n) {
        int whole = n & -WIDTH;
        Pass.run(VectorElementary::logistic, a, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = Exponential.logistic(a[i]);
        }
    }

    @Override
    public void normalDensity(double[] a, double[] out, int n) {
        int whole = n & -WIDTH;
        VectorNormal.density(a, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = StandardNormal.density(a[i]);
        }
    }

    @Override
    public void normalCdf(double[] a, double[] out, int n) {
        int whole = n & -WIDTH;
        VectorNormal.cdf(a, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = StandardNormal.cdf(a[i]);
        }
    }

    @Override
    public void inverseMills(double[] a, double[] out, int n) {
        int whole = n & -WIDTH;
        VectorNormal.inverseMills(a, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = StandardNormal.inverseMills(a[i]);
        }
    }

    @Override
    public void normalQuantile(double[] a, double[] out, int n) {
        int whole = n & -WIDTH;
        VectorNormal.quantile(a, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = StandardNormal.quantile(a[i]);
        }
    }

    @Override
    public double dot(double[] a, double[] b, int n) {
        int whole = n & -Lanes.MOST;
        double sum = WIDTH == Lanes.MOST ? dotInOneVector(a, b, whole) : dotInSweeps(a, b, whole);
        for (int i = whole; i < n; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void stepWhole(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector x = fromArray(SPECIES, a, i);
            x.blend(1, x.compare(GT, 0.0)).blend(0, x.compare(LE, 0.0)).intoArray(out, i);
        }
    }

    private static void whereWhole(double[] condition, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            fromArray(SPECIES, b, i)
                    .blend(
                            fromArray(SPECIES, a, i),
                            fromArray(SPECIES, condition, i).compare(GT, 0.0))
                    .intoArray(out, i);
        }
    }

    /** Adds neighbours, pairs and halves in registers, which is the order of the plain form. */
    private static double dotInOneVector(double[] a, double[] b, int n) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        for (int i = 0; i < n; i += WIDTH) {
            sums = sums.add(fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)));
        }
        sums = sums.add(sums.rearrange(NEIGHBOURS));
        sums = sums.add(sums.rearrange(PAIRS));
        return sums.add(sums.rearrange(HALVES)).lane(0);
    }

    private static double dotInSweeps(double[] a, double[] b, int n) {
        double[] s = Scratch.ofLength(Lanes.MOST).first();
        Pass.run(VectorColumnMath::runningSums, a, b, s, n);
        return ((s[0] + s[1]) + (s[2] + s[3])) + ((s[4] + s[5]) + (s[6] + s[7]));
    }

    private static VectorShuffle<Double> swapping(int distance) {
        return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ distance) % WIDTH);
    }

    private static void runningSums(double[] a, double[] b, double[] out, int n) {
        // Narrow vectors take several sweeps to fill the eight running sums.
        for (int lane = 0; lane < Lanes.MOST; lane += WIDTH) {
            DoubleVector sums = DoubleVector.zero(SPECIES);
            for (int i = lane; i < n; i += Lanes.MOST) {
                sums = sums.add(fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)));
            }
            sums.intoArray(out, lane);
        }
    }
}
