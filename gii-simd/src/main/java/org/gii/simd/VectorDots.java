package org.gii.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.gii.simd.Lanes.SPECIES;
import static org.gii.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;

/** Sums of products, added in the order of the plain form. */
final class VectorDots {
    /** So many columns are multiplied by a shared one in one sweep. */
    private static final int GROUP = 4;

    private static final VectorShuffle<Double> NEIGHBOURS = swapping(1);
    private static final VectorShuffle<Double> PAIRS = swapping(2);
    private static final VectorShuffle<Double> HALVES = swapping(4);

    private VectorDots() {}

    static double dot(double[] a, double[] b, int n) {
        int whole = n & -Lanes.MOST;
        return plusRest(WIDTH == Lanes.MOST ? dotInOneVector(a, b, whole) : dotInSweeps(a, b, whole), a, b, n);
    }

    static void dots(double[] a, double[][] others, int count, double[] out, int n) {
        int grouped = count & -GROUP;
        double[] sums = Scratch.ofLength(grouped * Lanes.MOST).first();
        Pass.run(VectorDots::runningSumsOfGroups, a, others, grouped, sums, n & -Lanes.MOST);
        for (int k = 0; k < grouped; k++) {
            out[k] = plusRest(total(sums, k * Lanes.MOST), a, others[k], n);
        }
        for (int k = grouped; k < count; k++) {
            out[k] = dot(a, others[k], n);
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
        Pass.run(VectorDots::runningSums, a, b, s, n);
        return total(s, 0);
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

    private static void runningSumsOfGroups(double[] a, double[][] others, int count, double[] out, int n) {
        for (int k = 0; k < count; k += GROUP) {
            double[] b = others[k];
            double[] c = others[k + 1];
            double[] d = others[k + 2];
            double[] e = others[k + 3];
            for (int lane = 0; lane < Lanes.MOST; lane += WIDTH) {
                DoubleVector withB = DoubleVector.zero(SPECIES);
                DoubleVector withC = withB;
                DoubleVector withD = withB;
                DoubleVector withE = withB;
                for (int i = lane; i < n; i += Lanes.MOST) {
                    DoubleVector shared = fromArray(SPECIES, a, i);
                    withB = withB.add(shared.mul(fromArray(SPECIES, b, i)));
                    withC = withC.add(shared.mul(fromArray(SPECIES, c, i)));
                    withD = withD.add(shared.mul(fromArray(SPECIES, d, i)));
                    withE = withE.add(shared.mul(fromArray(SPECIES, e, i)));
                }
                withB.intoArray(out, k * Lanes.MOST + lane);
                withC.intoArray(out, (k + 1) * Lanes.MOST + lane);
                withD.intoArray(out, (k + 2) * Lanes.MOST + lane);
                withE.intoArray(out, (k + 3) * Lanes.MOST + lane);
            }
        }
    }

    private static double total(double[] s, int at) {
        return ((s[at] + s[at + 1]) + (s[at + 2] + s[at + 3])) + ((s[at + 4] + s[at + 5]) + (s[at + 6] + s[at + 7]));
    }

    /** Adds the products after the last whole group of eight. */
    private static double plusRest(double ofWhole, double[] a, double[] b, int n) {
        double sum = ofWhole;
        for (int i = n & -Lanes.MOST; i < n; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
