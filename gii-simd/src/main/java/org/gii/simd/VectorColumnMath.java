package org.gii.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.gii.simd.Lanes.SPECIES;
import static org.gii.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.gii.api.column.scalar.Exponential;
import org.gii.api.column.scalar.Logarithm;
import org.gii.api.column.scalar.StandardNormal;

/** Column arithmetic on whole vectors. The few elements left over take scalar steps that give the same bits. */
final class VectorColumnMath extends AutoVectorized {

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
    public void normalCdfAndDensity(double[] a, double[] out, double[] density, int n) {
        int whole = n & -WIDTH;
        VectorNormal.cdfAndDensity(a, out, density, whole);
        for (int i = whole; i < n; i++) {
            density[i] = StandardNormal.density(a[i]);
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
        return VectorDots.dot(a, b, n);
    }

    @Override
    public void dots(double[] a, double[][] others, int count, double[] out, int n) {
        VectorDots.dots(a, others, count, out, n);
    }

    @Override
    public void sumOfHighest(double[] draws, double[][] lines, int count, double[] out, int n) {
        VectorHighest.sum(draws, lines, count, out, n);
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
}
