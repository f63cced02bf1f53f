package org.gii.likelihood.graph;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Primitive;

/** The logarithm of the product of 1 + b k over the whole numbers k from 0 to a − 1, which is ln a! where b is 1. */
enum RisingProduct implements Primitive {
    LOG,
    /** Its derivative with respect to b. */
    SLOPE;

    /** Up to this many terms a sum is faster than the gamma function. */
    private static final int FEW_TERMS = 16;

    /** Where a b is below this, differences of the gamma function cancel, and a series in b is exact to rounding. */
    private static final double NEARLY_POISSON = 1e-4;

    @Override
    public int arity() {
        return 2;
    }

    @Override
    public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = this == LOG ? log(a[i], b[i]) : slope(a[i], b[i]);
        }
    }

    @Override
    public Expr partial(int operand, Expr a, Expr b, Expr value) {
        if (this == SLOPE) {
            throw new UnsupportedOperationException("a count's probability has only a first derivative");
        }
        return operand == 0 ? Choice.NEVER : SLOPE.of(a, b);
    }

    private static double log(double count, double step) {
        if (count <= FEW_TERMS) {
            double product = 1;
            for (int k = 1; k < count; k++) {
                product *= 1 + step * k;
            }
            return StrictMath.log(product);
        } else if (count * step < NEARLY_POISSON) {
            return step * count * (count - 1) * (0.5 - step * (2 * count - 1) / 12);
        }
        return LogGamma.value(count + 1 / step) - LogGamma.value(1 / step) + count * StrictMath.log(step);
    }

    private static double slope(double count, double step) {
        if (count <= FEW_TERMS) {
            double sum = 0;
            for (int k = 1; k < count; k++) {
                sum += k / (1 + step * k);
            }
            return sum;
        } else if (count * step < NEARLY_POISSON) {
            return count * (count - 1) * (0.5 - step * (2 * count - 1) / 6);
        }
        return (count - (Digamma.value(count + 1 / step) - Digamma.value(1 / step)) / step) / step;
    }
}
