package org.gii.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.gii.api.column.scalar.StandardNormal.HAZARD;
import static org.gii.api.column.scalar.StandardNormal.LOG_PEAK_HEAD;
import static org.gii.api.column.scalar.StandardNormal.LOG_PEAK_TAIL;
import static org.gii.api.column.scalar.StandardNormal.QUANTILE_DIVISOR;
import static org.gii.api.column.scalar.StandardNormal.REACH;
import static org.gii.api.column.scalar.StandardNormal.SPLITTER;
import static org.gii.simd.Lanes.SPECIES;
import static org.gii.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.gii.api.column.scalar.NearlyLinear;

/** The functions of the standard normal distribution on a whole number of vectors. */
final class VectorNormal {
    private VectorNormal() {}

    static void density(double[] a, double[] out, int n) {
        double[] tail = Scratch.ofLength(n).second();
        Pass.run(VectorNormal::splitLogDensity, a, out, tail, n);
        VectorElementary.exp(out, tail, out, n);
    }

    static void cdf(double[] a, double[] out, int n) {
        Scratch scratch = densityAndHazard(a, n);
        Pass.run(VectorNormal::finishCdf, a, scratch.first(), scratch.second(), out, n);
    }

    static void cdfAndDensity(double[] a, double[] out, double[] density, int n) {
        cdf(a, out, n);
        System.arraycopy(Scratch.ofLength(n).first(), 0, density, 0, n);
    }

    static void inverseMills(double[] a, double[] out, int n) {
        Scratch scratch = densityAndHazard(a, n);
        Pass.run(VectorNormal::finishInverseMills, a, scratch.first(), scratch.second(), out, n);
    }

    static void quantile(double[] a, double[] out, int n) {
        Scratch scratch = Scratch.ofLength(n);
        double[] log = scratch.first();
        double[] divisor = scratch.second();
        Pass.run(VectorNormal::twiceTheSmallerTail, a, log, n);
        VectorElementary.log(log, log, n);
        Pass.run(VectorNormal::divisorArgument, log, divisor, n);
        Pass.run(
                VectorNormal::nearlyLinear,
                QUANTILE_DIVISOR.numerator(),
                QUANTILE_DIVISOR.denominator(),
                divisor,
                divisor,
                n);
        Pass.run(VectorNormal::finishQuantile, a, log, divisor, out, n);
    }

    private static Scratch densityAndHazard(double[] a, int n) {
        Scratch scratch = Scratch.ofLength(n);
        density(a, scratch.first(), n);
        Pass.run(VectorNormal::nearlyLinear, HAZARD.numerator(), HAZARD.denominator(), a, scratch.second(), n);
        return scratch;
    }

    private static void splitLogDensity(double[] a, double[] logHead, double[] logTail, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector given = fromArray(SPECIES, a, i).abs();
            DoubleVector size = given.blend(REACH, given.compare(GT, REACH));
            DoubleVector head = size.add(SPLITTER).sub(SPLITTER);
            head.mul(head).mul(-0.5).add(LOG_PEAK_HEAD).intoArray(logHead, i);
            head.sub(size).mul(head.add(size)).mul(0.5).add(LOG_PEAK_TAIL).intoArray(logTail, i);
        }
    }

    private static void twiceTheSmallerTail(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector p = fromArray(SPECIES, a, i);
            VectorMask<Double> upper = p.compare(GT, 0.5);
            p.blend(broadcast(SPECIES, 1.0).sub(p), upper).mul(2).intoArray(out, i);
        }
    }

    private static void divisorArgument(double[] log, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector root =
                    fromArray(SPECIES, log, i).mul(-0.5).add(0.25).sqrt().sub(0.5);
            root.blend(REACH, root.compare(GT, REACH)).intoArray(out, i);
        }
    }

    private static void nearlyLinear(double[] numerator, double[] denominator, double[] a, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector size = fromArray(SPECIES, a, i).abs();
            DoubleVector t = size.blend(NearlyLinear.FAR, size.compare(GT, NearlyLinear.FAR));
            DoubleVector p = broadcast(SPECIES, numerator[0]);
            DoubleVector q = broadcast(SPECIES, denominator[0]);
            for (int j = 1; j < numerator.length; j++) {
                p = p.mul(t).add(numerator[j]);
                q = q.mul(t).add(denominator[j]);
            }
            p.div(q).add(size).intoArray(out, i);
        }
    }

    private static void finishCdf(double[] a, double[] density, double[] hazard, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector tail = fromArray(SPECIES, density, i).div(fromArray(SPECIES, hazard, i));
            tail.blend(
                            broadcast(SPECIES, 1.0).sub(tail),
                            fromArray(SPECIES, a, i).compare(GT, 0.0))
                    .intoArray(out, i);
        }
    }

    private static void finishInverseMills(double[] a, double[] densities, double[] hazards, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector density = fromArray(SPECIES, densities, i);
            DoubleVector hazard = fromArray(SPECIES, hazards, i);
            DoubleVector upper = density.div(broadcast(SPECIES, 1.0).sub(density.div(hazard)));
            hazard.blend(upper, fromArray(SPECIES, a, i).compare(GT, 0.0)).intoArray(out, i);
        }
    }

    private static void finishQuantile(double[] a, double[] log, double[] divisor, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector lower = fromArray(SPECIES, log, i).div(fromArray(SPECIES, divisor, i));
            lower.blend(lower.neg(), fromArray(SPECIES, a, i).compare(GT, 0.5)).intoArray(out, i);
        }
    }
}
