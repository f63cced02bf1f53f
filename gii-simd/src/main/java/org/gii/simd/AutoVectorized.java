package org.gii.simd;

import org.gii.api.column.ColumnMath;

/**
 * The operations that are best left in plain loops. The compiler vectorizes those unaided, and they then run as fast as
 * Vector API code with none of its warming up.
 */
abstract class AutoVectorized implements ColumnMath {
    @Override
    public final void add(double[] a, double[] b, double[] out, int n) {
        ColumnMath.plain().add(a, b, out, n);
    }

    @Override
    public final void subtract(double[] a, double[] b, double[] out, int n) {
        ColumnMath.plain().subtract(a, b, out, n);
    }

    @Override
    public final void multiply(double[] a, double[] b, double[] out, int n) {
        ColumnMath.plain().multiply(a, b, out, n);
    }

    @Override
    public final void divide(double[] a, double[] b, double[] out, int n) {
        ColumnMath.plain().divide(a, b, out, n);
    }

    @Override
    public final void multiplyAdd(double[] a, double[] b, double[] c, double[] out, int n) {
        ColumnMath.plain().multiplyAdd(a, b, c, out, n);
    }

    @Override
    public final void addProducts(double[] a, double[] b, double[] c, double[] d, double[] out, int n) {
        ColumnMath.plain().addProducts(a, b, c, d, out, n);
    }

    @Override
    public final void scaleAdd(double factor, double[] a, double[] b, double[] out, int n) {
        ColumnMath.plain().scaleAdd(factor, a, b, out, n);
    }

    @Override
    public final void affine(double factor, double[] a, double shift, double[] out, int n) {
        ColumnMath.plain().affine(factor, a, shift, out, n);
    }

    @Override
    public final void max(double[] a, double[] b, double[] out, int n) {
        ColumnMath.plain().max(a, b, out, n);
    }
}
