package org.gii.api.column;

/** Column arithmetic in plain loops. */
final class PlainColumnMath implements ColumnMath {
    static final PlainColumnMath INSTANCE = new PlainColumnMath();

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
    public void max(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    @Override
    public void step(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(0, Math.signum(a[i]));
        }
    }

    @Override
    public void where(double[] condition, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = condition[i] > 0 ? a[i] : b[i];
        }
    }

    @Override
    public void exp(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.exp(a[i]);
        }
    }

    @Override
    public void log(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.log(a[i]);
        }
    }

    @Override
    public void logistic(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.abs(a[i]) > 37 ? Math.max(0, Math.signum(a[i])) : 1 / (1 + Math.exp(-a[i]));
        }
    }

    @Override
    public void normalCdf(double[] a, double[] out, int n) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void inverseMills(double[] a, double[] out, int n) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void normalQuantile(double[] a, double[] out, int n) {
        throw new UnsupportedOperationException();
    }

    @Override
    public double dot(double[] a, double[] b, int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
