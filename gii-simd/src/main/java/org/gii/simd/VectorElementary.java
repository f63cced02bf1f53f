package org.gii.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.gii.api.column.scalar.Exponential.EVEN_2;
import static org.gii.api.column.scalar.Exponential.EVEN_4;
import static org.gii.api.column.scalar.Exponential.EXPONENT_SHIFT;
import static org.gii.api.column.scalar.Exponential.HIGHEST;
import static org.gii.api.column.scalar.Exponential.LN2_HEAD;
import static org.gii.api.column.scalar.Exponential.LN2_TAIL;
import static org.gii.api.column.scalar.Exponential.LOG2_E;
import static org.gii.api.column.scalar.Exponential.LOWEST;
import static org.gii.api.column.scalar.Exponential.ODD_3;
import static org.gii.api.column.scalar.Exponential.ODD_5;
import static org.gii.api.column.scalar.Exponential.ROUNDER;
import static org.gii.api.column.scalar.Exponential.SATURATION;
import static org.gii.api.column.scalar.Logarithm.C11;
import static org.gii.api.column.scalar.Logarithm.C13;
import static org.gii.api.column.scalar.Logarithm.C15;
import static org.gii.api.column.scalar.Logarithm.C3;
import static org.gii.api.column.scalar.Logarithm.C5;
import static org.gii.api.column.scalar.Logarithm.C7;
import static org.gii.api.column.scalar.Logarithm.C9;
import static org.gii.api.column.scalar.Logarithm.CARRY;
import static org.gii.api.column.scalar.Logarithm.FRACTION_MASK;
import static org.gii.api.column.scalar.Logarithm.LIFT;
import static org.gii.api.column.scalar.Logarithm.LIFT_EXPONENT;
import static org.gii.api.column.scalar.Logarithm.ROOT_HALF_BITS;
import static org.gii.simd.Lanes.SPECIES;
import static org.gii.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The exponential, the logistic function and the logarithm on a whole number of vectors. */
final class VectorElementary {
    /** The bits of the rounder without its bias. Adding an exponent field turns it into a double on any processor. */
    private static final long UNBIASED_ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER - Double.MAX_EXPONENT);

    private VectorElementary() {}

    static void exp(double[] head, double[] tail, double[] out, int n) {
        double[] exponents = Scratch.ofLength(n).exponents();
        Pass.run(VectorElementary::reduceForExp, head, tail, exponents, out, n);
        Pass.run(VectorElementary::finishExp, exponents, out, n);
    }

    static void log(double[] a, double[] out, int n) {
        double[] exponents = Scratch.ofLength(n).exponents();
        Pass.run(VectorElementary::reduceForLog, a, exponents, out, n);
        Pass.run(VectorElementary::finishLog, exponents, out, n);
    }

    static void logistic(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector given = fromArray(SPECIES, a, i);
            VectorMask<Double> zero = given.compare(LT, -SATURATION);
            VectorMask<Double> one = given.compare(GT, SATURATION);
            // Saturated lanes are given a harmless argument, so that they meet no slow subnormal number.
            DoubleVector x = given.blend(0, zero).blend(0, one);
            DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = x.sub(k.mul(LN2_HEAD)).sub(k.mul(LN2_TAIL));
            DoubleVector square = r.mul(r);
            DoubleVector odd = square.mul(ODD_5).add(ODD_3).mul(square).add(0.5).mul(r);
            DoubleVector even = square.mul(EVEN_4).add(EVEN_2).mul(square).add(1);
            DoubleVector numerator = even.add(odd)
                    .mul(rounded.reinterpretAsLongs()
                            .lanewise(LSHL, EXPONENT_SHIFT)
                            .reinterpretAsDoubles());
            numerator
                    .div(numerator.add(even.sub(odd)))
                    .blend(0, zero)
                    .blend(1, one)
                    .intoArray(out, i);
        }
    }

    private static void reduceForExp(double[] head, double[] tail, double[] exponents, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector given = fromArray(SPECIES, head, i);
            DoubleVector x = given.blend(LOWEST, given.compare(LT, LOWEST)).blend(HIGHEST, given.compare(GT, HIGHEST));
            DoubleVector k = x.mul(LOG2_E).add(ROUNDER).sub(ROUNDER);
            k.intoArray(exponents, i);
            x.sub(k.mul(LN2_HEAD))
                    .add(fromArray(SPECIES, tail, i).sub(k.mul(LN2_TAIL)))
                    .intoArray(out, i);
        }
    }

    private static void finishExp(double[] exponents, double[] reduced, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector k = fromArray(SPECIES, exponents, i);
            DoubleVector r = fromArray(SPECIES, reduced, i);
            DoubleVector square = r.mul(r);
            DoubleVector odd = square.mul(ODD_5).add(ODD_3).mul(square).add(0.5).mul(r);
            DoubleVector even = square.mul(EVEN_4).add(EVEN_2).mul(square).add(1);
            DoubleVector half = k.mul(0.5).add(ROUNDER);
            DoubleVector rest = k.sub(half.sub(ROUNDER)).add(ROUNDER);
            odd.add(odd)
                    .div(even.sub(odd))
                    .add(1)
                    .mul(half.reinterpretAsLongs()
                            .lanewise(LSHL, EXPONENT_SHIFT)
                            .reinterpretAsDoubles())
                    .mul(rest.reinterpretAsLongs()
                            .lanewise(LSHL, EXPONENT_SHIFT)
                            .reinterpretAsDoubles())
                    .intoArray(reduced, i);
        }
    }

    private static void reduceForLog(double[] a, double[] exponents, double[] out, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector x = fromArray(SPECIES, a, i);
            VectorMask<Double> subnormal = x.compare(LT, Double.MIN_NORMAL);
            LongVector bits =
                    x.blend(x.mul(LIFT), subnormal).reinterpretAsLongs().add(CARRY);
            bits.and(FRACTION_MASK)
                    .add(ROOT_HALF_BITS)
                    .reinterpretAsDoubles()
                    .sub(1)
                    .intoArray(out, i);
            DoubleVector k = bits.lanewise(LSHR, EXPONENT_SHIFT)
                    .add(UNBIASED_ROUNDER_BITS)
                    .reinterpretAsDoubles()
                    .sub(ROUNDER);
            // An infinite or NaN exponent carries the special cases through to the result.
            x.blend(k.blend(k.sub(LIFT_EXPONENT), subnormal), x.compare(LT, Double.POSITIVE_INFINITY))
                    .blend(Double.NaN, x.compare(LT, 0.0))
                    .blend(Double.NEGATIVE_INFINITY, x.compare(EQ, 0.0))
                    .intoArray(exponents, i);
        }
    }

    private static void finishLog(double[] exponents, double[] reduced, int n) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector k = fromArray(SPECIES, exponents, i);
            DoubleVector f = fromArray(SPECIES, reduced, i);
            DoubleVector s = f.div(f.add(2));
            DoubleVector z = s.mul(s);
            DoubleVector high =
                    z.mul(C15).add(C13).mul(z).add(C11).mul(z).add(C9).mul(z);
            DoubleVector series = high.add(C7).mul(z).add(C5).mul(z).add(C3).mul(z);
            k.mul(LN2_HEAD)
                    .add(f.sub(f.sub(series).mul(s).sub(k.mul(LN2_TAIL))))
                    .intoArray(reduced, i);
        }
    }
}
