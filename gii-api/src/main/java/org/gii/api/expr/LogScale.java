package org.gii.api.expr;

import org.gii.api.column.ColumnMath;

/** The functions that log probabilities need beyond a model's own. Each is accurate in the tails, and never infinite. */
public enum LogScale implements Primitive {
    /** ln Φ(a). */
    LOG_NORMAL_CDF {
        @Override
        public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
            math.normalCdf(a, out, n);
            math.log(out, out, n);
            for (int i = 0; i < n; i++) {
                if (a[i] < LOWER_TAIL) {
                    out[i] = -0.5 * a[i] * a[i] - LOG_ROOT_TWO_PI - StrictMath.log(Operator.INVERSE_MILLS.apply(a[i]));
                }
            }
        }

        @Override
        public Expr partial(int operand, Expr a, Expr b, Expr value) {
            return Slopes.OF_LOG_NORMAL_CDF.of(a, value);
        }
    },
    /** −ln(1 + exp(−a)). */
    LOG_LOGISTIC {
        @Override
        public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
            math.logistic(a, out, n);
            math.log(out, out, n);
            for (int i = 0; i < n; i++) {
                if (a[i] < LOWER_TAIL) {
                    out[i] = a[i];
                } else if (out[i] > -NEAR_ONE && a[i] < -2 * LOWER_TAIL) {
                    out[i] = -StrictMath.log1p(StrictMath.exp(-a[i]));
                }
            }
        }

        @Override
        public Expr partial(int operand, Expr a, Expr b, Expr value) {
            return a.negate().logistic();
        }
    },
    /** ln a, or {@link #IMPOSSIBLE} unless a is positive. */
    LOG_OF_POSITIVE {
        @Override
        public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
            for (int i = 0; i < n; i++) {
                out[i] = Math.max(0, a[i]);
            }
            math.log(out, out, n);
            for (int i = 0; i < n; i++) {
                out[i] = Math.max(IMPOSSIBLE, out[i]);
            }
        }

        @Override
        public Expr partial(int operand, Expr a, Expr b, Expr value) {
            return a.isPositive().select(Choice.ALWAYS.dividedBy(a), Choice.NEVER);
        }
    },
    /** ln(1 − exp(a)), or {@link #IMPOSSIBLE} unless a is negative. */
    LOG_OF_COMPLEMENT {
        @Override
        public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
            math.exp(a, out, n);
            for (int i = 0; i < n; i++) {
                double x = a[i];
                out[i] = Math.abs(x) < NEAR_ONE ? -x * (1 + x / 2 * (1 + x / 3)) : 1 - out[i];
            }
            LOG_OF_POSITIVE.evaluate(math, out, out, out, out, n);
        }

        @Override
        public Expr partial(int operand, Expr a, Expr b, Expr value) {
            return a.negate().isPositive().select(a.minus(value).exp().negate(), Choice.NEVER);
        }
    },
    /** Φ⁻¹(exp(a)). */
    NORMAL_QUANTILE_OF_LOG {
        @Override
        public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
            math.exp(a, out, n);
            math.normalQuantile(out, out, n);
        }

        @Override
        public Expr partial(int operand, Expr a, Expr b, Expr value) {
            return Choice.ALWAYS.dividedBy(value.inverseMills());
        }
    };

    /** Stands for the logarithm of 0. Being finite, it can be multiplied by a weight of 0 and subtracted from itself. */
    public static final double IMPOSSIBLE = -1e100;

    static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

    /** Below this Φ comes near underflow, and the logistic function is the exponential to full precision. */
    private static final double LOWER_TAIL = -36;

    /** Within this of 1, a probability has lost a quarter of the digits of its logarithm. */
    private static final double NEAR_ONE = 1e-4;

    @Override
    public int arity() {
        return 1;
    }

    /** Derivatives that are cheaper as functions of their own. */
    private enum Slopes implements Primitive {
        /** φ(a) / Φ(a), which takes one exponential where b = ln Φ(a) is at hand. */
        OF_LOG_NORMAL_CDF;

        @Override
        public int arity() {
            return 2;
        }

        @Override
        public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
            math.multiply(a, a, out, n);
            math.affine(-0.5, out, -LOG_ROOT_TWO_PI, out, n);
            math.subtract(out, b, out, n);
            math.exp(out, out, n);
            for (int i = 0; i < n; i++) {
                if (a[i] < LOWER_TAIL) {
                    out[i] = Operator.INVERSE_MILLS.apply(a[i]);
                }
            }
        }

        @Override
        public Expr partial(int operand, Expr a, Expr b, Expr value) {
            return operand == 0 ? value.times(a).negate() : value.negate();
        }
    }
}
