package org.gii.api.expr;

import org.gii.api.column.ColumnMath;

/**
 * The standard distribution of a shock. None depends on parameters, so the same draws serve all parameter values. Each is
 * defined here once, for simulations, likelihoods and dynamic programs. Later releases may add to them.
 */
public enum Distribution {
    /** Normal with mean 0 and variance 1. */
    NORMAL(0, true) {
        @Override
        public void quantiles(double[] p, int n) {
            ColumnMath.plain().normalQuantile(p, p, n);
        }

        @Override
        public Expr logDensity(Expr x) {
            return x.times(x).times(-0.5).minus(LogScale.LOG_ROOT_TWO_PI);
        }

        @Override
        public Expr logCdf(Expr x) {
            return LogScale.LOG_NORMAL_CDF.of(x);
        }

        @Override
        public Expr cdf(Expr x) {
            return x.normalCdf();
        }

        @Override
        Expr inverseOfLogCdf(Expr log) {
            return LogScale.NORMAL_QUANTILE_OF_LOG.of(log);
        }

        @Override
        public Expr fromNormal(Expr z) {
            return z;
        }
    },
    /** Logistic with location 0 and scale 1, whose variance is π²/3. */
    LOGISTIC(0, true) {
        @Override
        public void quantiles(double[] p, int n) {
            for (int i = 0; i < n; i++) {
                p[i] /= 1 - p[i];
            }
            ColumnMath.plain().log(p, p, n);
        }

        @Override
        public Expr logDensity(Expr x) {
            return logCdf(x).times(2).minus(x);
        }

        @Override
        public Expr logCdf(Expr x) {
            return LogScale.LOG_LOGISTIC.of(x);
        }

        @Override
        public Expr cdf(Expr x) {
            return x.logistic();
        }

        @Override
        Expr inverseOfLogCdf(Expr log) {
            return log.minus(LogScale.LOG_OF_COMPLEMENT.of(log));
        }

        @Override
        public Expr fromNormal(Expr z) {
            return NORMAL.logCdf(z).minus(NORMAL.logCdf(z.negate()));
        }
    },
    /** Type 1 extreme value with location 0 and scale 1, whose mean is Euler's constant. */
    GUMBEL(0.5772156649015329, false) {
        @Override
        public void quantiles(double[] p, int n) {
            for (int times = 0; times < 2; times++) {
                ColumnMath.plain().log(p, p, n);
                ColumnMath.plain().affine(-1, p, 0, p, n);
            }
        }

        @Override
        public Expr logDensity(Expr x) {
            return logCdf(x).minus(x);
        }

        @Override
        public Expr logCdf(Expr x) {
            // Below this the double exponential would overflow.
            return x.max(Expr.constant(-200)).negate().exp().negate();
        }

        @Override
        Expr inverseOfLogCdf(Expr log) {
            return log.negate().log().negate();
        }
    },
    /** Uniform between 0 and 1. */
    UNIFORM(0.5, false) {
        @Override
        public void quantiles(double[] p, int n) {}

        @Override
        public Expr logDensity(Expr x) {
            return Choice.NEVER;
        }

        @Override
        public Expr logCdf(Expr x) {
            return LogScale.LOG_OF_POSITIVE.of(x.min(Choice.ALWAYS));
        }

        @Override
        Expr inverseOfLogCdf(Expr log) {
            return log.exp();
        }
    },
    /** Exponential with mean 1. */
    EXPONENTIAL(1, false) {
        @Override
        public void quantiles(double[] p, int n) {
            for (int i = 0; i < n; i++) {
                p[i] = -StrictMath.log1p(-p[i]);
            }
        }

        @Override
        public Expr logDensity(Expr x) {
            return x.negate();
        }

        @Override
        public Expr logCdf(Expr x) {
            return LogScale.LOG_OF_COMPLEMENT.of(x.negate());
        }

        @Override
        Expr inverseOfLogCdf(Expr log) {
            return LogScale.LOG_OF_COMPLEMENT.of(log).negate();
        }
    };

    /** A log probability is kept between these, where every quantile is finite. */
    private static final double LEAST_LOG = -700;

    private static final double MOST_LOG = -1e-15;

    private final double mean;
    private final boolean symmetric;

    Distribution(double mean, boolean symmetric) {
        this.mean = mean;
        this.symmetric = symmetric;
    }

    /** Replaces the first n of some probabilities by their quantiles, with the same bits on every platform. */
    public abstract void quantiles(double[] p, int n);

    /** Returns ln f(x), for an x between the quantiles of 0 and 1. */
    public abstract Expr logDensity(Expr x);

    /** Returns ln F(x). */
    public abstract Expr logCdf(Expr x);

    abstract Expr inverseOfLogCdf(Expr log);

    /** Returns F(x). */
    public Expr cdf(Expr x) {
        return logCdf(x).exp();
    }

    /** Returns the mean. */
    public double mean() {
        return mean;
    }

    /** Returns the x at which F(x) is a probability. Those of 0 and 1 are the ends of the range, which may be infinite. */
    public double quantile(double probability) {
        double[] value = {probability};
        quantiles(value, 1);
        return value[0] + 0.0;
    }

    /** Returns the x at which ln F(x) has a value. */
    public Expr quantileOfLog(Expr logProbability) {
        return inverseOfLogCdf(logProbability.max(Expr.constant(LEAST_LOG)).min(Expr.constant(MOST_LOG)));
    }

    /** Returns a shock of this distribution, made from a standard normal one. */
    public Expr fromNormal(Expr z) {
        return quantileOfLog(NORMAL.logCdf(z));
    }

    /** Tells whether x and −x are equally likely. */
    public boolean isSymmetric() {
        return symmetric;
    }
}
