package org.gii.compute.program;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value in column code with its derivatives, which are {@code factor} times each element of {@code base}. Keeping the
 * common factor apart makes a chain of functions cost one product, not one for each parameter.
 *
 * @param value the number of the value
 * @param factor the number of the common factor
 * @param base a number for each parameter, or null if the value depends on none
 */
public record Dual(int value, int factor, int @Nullable [] base) {
    /** Returns a value without derivatives. */
    public static Dual of(int value) {
        return new Dual(value, Code.ZERO, null);
    }

    /** Returns the number of the derivative with respect to a parameter. */
    public int derivative(Code code, int parameter) {
        return base == null ? Code.ZERO : code.multiply(factor, base[parameter]);
    }

    /** Returns this with its factor multiplied in, which pays where the derivatives are needed one by one anyway. */
    public Dual expanded(Code code) {
        return base == null
                ? this
                : new Dual(
                        value,
                        Code.ONE,
                        IntStream.range(0, base.length)
                                .map(j -> derivative(code, j))
                                .toArray());
    }

    /** Returns the product of this and another. */
    public Dual times(Code code, Dual other) {
        return chain(code, code.multiply(value, other.value), other.value, this, value, other);
    }

    /** Returns a function of this, whose derivative is {@code partial}. */
    Dual chain(Code code, int result, int partial) {
        return base == null || partial == Code.ZERO
                ? of(result)
                : new Dual(result, code.multiply(partial, factor), base);
    }

    /** Returns a function of a and b with the given partial derivatives. */
    public static Dual chain(Code code, int result, int partialA, Dual a, int partialB, Dual b) {
        if (a.base == null || b.base == null) {
            return a.base == null ? b.chain(code, result, partialB) : a.chain(code, result, partialA);
        }
        int factorA = code.multiply(partialA, a.factor);
        int factorB = code.multiply(partialB, b.factor);
        if (Arrays.equals(a.base, b.base)) {
            return new Dual(result, code.add(factorA, factorB), a.base);
        }
        int[] combined = new int[a.base.length];
        for (int j = 0; j < combined.length; j++) {
            combined[j] = code.add(code.multiply(factorA, a.base[j]), code.multiply(factorB, b.base[j]));
        }
        return new Dual(result, Code.ONE, combined);
    }
}
