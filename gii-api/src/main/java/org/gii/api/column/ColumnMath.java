package org.gii.api.column;

import java.util.Arrays;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Arithmetic on the first {@code n} elements of arrays. The output may be the same array as an input, elements from
 * {@code n} on are left alone, and a NaN in gives a NaN out unless a method says otherwise.
 *
 * <p>An implementation may be shared among threads, and allocates nothing once warm. It gives the same bits as
 * {@link #plain()}, whether interpreted or compiled, so results do not depend on the processor. The functions are
 * accurate to a few units in the last place.
 */
public interface ColumnMath {
    /** Returns the implementation in plain loops, which is the reference for the others. */
    static ColumnMath plain() {
        return PlainColumnMath.INSTANCE;
    }

    /** Returns the fastest implementation that this JVM can run: the one in {@code gii-simd}, or else the plain one. */
    static ColumnMath fastest() {
        return ServiceLoader.load(Provider.class, ColumnMath.class.getClassLoader()).stream()
                .flatMap(provider -> provider.get().columnMath().stream())
                .findFirst()
                .orElse(plain());
    }

    /** A service that offers an implementation where the JVM and the processor allow it. */
    interface Provider {
        /** Returns the implementation, or nothing if it cannot run, or cannot run fast, here. */
        Optional<ColumnMath> columnMath();
    }

    /** Returns a short name for results and {@code gii list}, such as {@code plain} or {@code vector-512}. */
    String name();

    /** Computes a + b. */
    void add(double[] a, double[] b, double[] out, int n);

    /** Computes a − b. */
    void subtract(double[] a, double[] b, double[] out, int n);

    /** Computes a b. */
    void multiply(double[] a, double[] b, double[] out, int n);

    /** Computes a / b. */
    void divide(double[] a, double[] b, double[] out, int n);

    /** Computes a b + c. */
    void multiplyAdd(double[] a, double[] b, double[] c, double[] out, int n);

    /** Computes a b + c d. */
    void addProducts(double[] a, double[] b, double[] c, double[] d, double[] out, int n);

    /** Computes {@code factor} a + b. */
    void scaleAdd(double factor, double[] a, double[] b, double[] out, int n);

    /** Computes {@code factor} a + {@code shift}. */
    void affine(double factor, double[] a, double shift, double[] out, int n);

    /** Computes the larger of a and b. */
    void max(double[] a, double[] b, double[] out, int n);

    /** Computes 1 where a is positive, and 0 where it is not. */
    void step(double[] a, double[] out, int n);

    /** Picks a where the condition is positive, and b elsewhere. A NaN that is not picked has no effect. */
    void where(double[] condition, double[] a, double[] b, double[] out, int n);

    /** Computes the exponential of a. */
    void exp(double[] a, double[] out, int n);

    /** Computes the natural logarithm of a. */
    void log(double[] a, double[] out, int n);

    /**
     * Computes the logistic function 1 / (1 + exp(−a)). It is exactly 0 or 1 where |a| exceeds 37, which keeps slow
     * subnormal numbers out of products of smoothed choices.
     */
    void logistic(double[] a, double[] out, int n);

    /** Computes the standard normal density φ(a). */
    void normalDensity(double[] a, double[] out, int n);

    /** Computes the standard normal distribution function Φ(a), with a small relative error in the lower tail too. */
    void normalCdf(double[] a, double[] out, int n);

    /** Computes Φ(a) and, into an array of its own, φ(a). The two share most of their work. */
    default void normalCdfAndDensity(double[] a, double[] out, double[] density, int n) {
        normalDensity(a, density, n);
        normalCdf(a, out, n);
    }

    /** Computes the inverse Mills ratio φ(a) / Φ(a), which is finite for every finite a. */
    void inverseMills(double[] a, double[] out, int n);

    /** Computes the standard normal quantile Φ⁻¹(a), which is infinite at 0 and 1 and NaN beyond them. */
    void normalQuantile(double[] a, double[] out, int n);

    /**
     * Returns the sum of the products a b. Whole groups of eight go into eight running sums, which are added in
     * adjacent pairs; the remaining products follow one by one.
     */
    double dot(double[] a, double[] b, int n);

    /** Computes the {@link #dot} of a with each of the first {@code count} others into {@code out}, an array of its own. */
    default void dots(double[] a, double[][] others, int count, double[] out, int n) {
        for (int k = 0; k < count; k++) {
            out[k] = dot(a, others[k], n);
        }
    }

    /**
     * Computes, into an array of its own, the sum over draws of the highest of {@code count} values level + factor * draw.
     *
     * @param draws the first draw of each value, then the second of each, and so on
     * @param lines the levels and the factors of the first value, then those of the second, and so on
     */
    default void sumOfHighest(double[] draws, double[][] lines, int count, double[] out, int n) {
        double[] highest = new double[n];
        double[] value = new double[n];
        Arrays.fill(out, 0, n, 0);
        for (int first = 0; first < draws.length; first += count) {
            scaleAdd(draws[first], lines[1], lines[0], highest, n);
            for (int j = 1; j < count; j++) {
                scaleAdd(draws[first + j], lines[2 * j + 1], lines[2 * j], value, n);
                max(highest, value, highest, n);
            }
            add(out, highest, out, n);
        }
    }
}
