package org.gii.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.gii.simd.Lanes.SPECIES;
import static org.gii.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.gii.api.column.ColumnMath;

/** {@link ColumnMath#sumOfHighest} for as many values as stay in registers through all the draws. */
final class VectorHighest {
    private static final int MOST_VALUES = 4;

    private VectorHighest() {}

    static void sum(double[] draws, double[][] lines, int count, double[] out, int n) {
        // A comparison is faster than the maximum that passes NaN on, and serves where none can arise.
        boolean suitable = count <= MOST_VALUES && isFinite(draws, draws.length);
        for (int k = 0; k < 2 * count; k++) {
            suitable &= isFinite(lines[k], n);
        }
        if (!suitable) {
            ColumnMath.plain().sumOfHighest(draws, lines, count, out, n);
            return;
        }
        int whole = n & -WIDTH;
        Pass.run(VectorHighest::sumWhole, draws, lines, count, out, whole);
        for (int i = whole; i < n; i++) {
            out[i] = 0;
            for (int first = 0; first < draws.length; first += count) {
                double highest = Double.NEGATIVE_INFINITY;
                for (int j = 0; j < count; j++) {
                    highest = Math.max(highest, draws[first + j] * lines[2 * j + 1][i] + lines[2 * j][i]);
                }
                out[i] += highest;
            }
        }
    }

    /** Fewer than four values are filled up with copies of the last. */
    private static void sumWhole(double[] draws, double[][] lines, int count, double[] out, int n) {
        int b = Math.min(1, count - 1);
        int c = Math.min(2, count - 1);
        int d = count - 1;
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector levelA = fromArray(SPECIES, lines[0], i);
            DoubleVector factorA = fromArray(SPECIES, lines[1], i);
            DoubleVector levelB = fromArray(SPECIES, lines[2 * b], i);
            DoubleVector factorB = fromArray(SPECIES, lines[2 * b + 1], i);
            DoubleVector levelC = fromArray(SPECIES, lines[2 * c], i);
            DoubleVector factorC = fromArray(SPECIES, lines[2 * c + 1], i);
            DoubleVector levelD = fromArray(SPECIES, lines[2 * d], i);
            DoubleVector factorD = fromArray(SPECIES, lines[2 * d + 1], i);
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int first = 0; first < draws.length; first += count) {
                DoubleVector ab = higher(
                        factorA.mul(draws[first]).add(levelA),
                        factorB.mul(draws[first + b]).add(levelB));
                DoubleVector cd = higher(
                        factorC.mul(draws[first + c]).add(levelC),
                        factorD.mul(draws[first + d]).add(levelD));
                sum = sum.add(higher(ab, cd));
            }
            sum.intoArray(out, i);
        }
    }

    private static DoubleVector higher(DoubleVector a, DoubleVector b) {
        return a.blend(b, b.compare(GT, a));
    }

    private static boolean isFinite(double[] values, int n) {
        boolean finite = true;
        for (int i = 0; i < n; i++) {
            finite &= Double.isFinite(values[i]);
        }
        return finite;
    }
}
