package org.gii.api.column;

/** Column arithmetic in plain loops, of which the compiler can vectorize the simple ones. */
final class PlainColumnMath implements ColumnMath {
    static final PlainColumnMath INSTANCE = new PlainColumnMath();

    private static final long INFINITY_BITS = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private PlainColumnMath() {}

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public void add(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] + b[i];
        }
    }

    @Override
    public void subtract(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] - b[i];
        }
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    @Override
    public void divide(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] / b[i];
        }
    }

    @Override
    public void multiplyAdd(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] + c[i];
        }
    }

    @Override
    public void addProducts(double[] a, double[] b, double[] c, double[] d, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] + c[i] * d[i];
        }
    }

    @Override
    public void scaleAdd(double factor, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = factor * a[i] + b[i];
        }
    }

    @Override
    public void affine(double factor, double[] a, double shift, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = factor * a[i] + shift;
        }
    }

    @Override
    public void max(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    @Override
    public void step(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            // Two factors take even the least positive number past 1, with no branch to mispredict.
            out[i] = Math.min(1, Math.max(0, a[i] * 0x1p600 * 0x1p600));
        }
    }

    @Override
    public void where(double[] condition, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            // The bits of a positive number lie above 0 and up to those of infinity. A branch would be mispredicted.
            long bits = Double.doubleToRawLongBits(condition[i]);
            long mask = (-bits & ~bits & (bits - INFINITY_BITS - 1)) >> 63;
            out[i] = Double.longBitsToDouble(
                    (Double.doubleToRawLongBits(a[i]) & mask) | (Double.doubleToRawLongBits(b[i]) & ~mask));
        }
    }

    @Override
    public void exp(double[] a, double[] out, int n) {
        PlainScratch work = PlainScratch.ofLength(n);
        PlainElementary.exp(a, work.zeros(), out, work, n);
    }

    @Override
    public void log(double[] a, double[] out, int n) {
        PlainElementary.log(a, out, PlainScratch.ofLength(n), n);
    }

    @Override
    public void logistic(double[] a, double[] out, int n) {
        PlainElementary.logistic(a, out, PlainScratch.ofLength(n), n);
    }

    @Override
    public void normalDensity(double[] a, double[] out, int n) {
        PlainNormal.density(a, out, PlainScratch.ofLength(n), n);
    }

    @Override
    public void normalCdf(double[] a, double[] out, int n) {
        PlainNormal.cdf(a, out, PlainScratch.ofLength(n), n);
    }

    @Override
    public void normalCdfAndDensity(double[] a, double[] out, double[] density, int n) {
        PlainScratch work = PlainScratch.ofLength(n);
        PlainNormal.cdf(a, out, work, n);
        System.arraycopy(work.first(), 0, density, 0, n);
    }

    @Override
    public void inverseMills(double[] a, double[] out, int n) {
        PlainNormal.inverseMills(a, out, PlainScratch.ofLength(n), n);
    }

    @Override
    public void normalQuantile(double[] a, double[] out, int n) {
        PlainNormal.quantile(a, out, PlainScratch.ofLength(n), n);
    }

    @Override
    public double dot(double[] a, double[] b, int n) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        int whole = n & -8;
        for (int i = 0; i < whole; i += 8) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
            s4 += a[i + 4] * b[i + 4];
            s5 += a[i + 5] * b[i + 5];
            s6 += a[i + 6] * b[i + 6];
            s7 += a[i + 7] * b[i + 7];
        }
        double sum = ((s0 + s1) + (s2 + s3)) + ((s4 + s5) + (s6 + s7));
        for (int i = whole; i < n; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
