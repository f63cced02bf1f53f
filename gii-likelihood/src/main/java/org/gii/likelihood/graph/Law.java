package org.gii.likelihood.graph;

import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.likelihood.tape.Special;

/** The distribution of a shock, as expressions on the log scale. */
record Law(Distribution distribution) {
    static final Law NORMAL = new Law(Distribution.NORMAL);
    static final Law LOGISTIC = new Law(Distribution.LOGISTIC);

    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

    /** A Gumbel's argument is kept above this, where its double exponential is still finite. */
    private static final double LOWEST_GUMBEL = -200;

    /** A log probability is kept between these, where every quantile is finite. */
    private static final double LEAST_LOG = -700;

    private static final double MOST_LOG = -1e-15;

    boolean isSymmetric() {
        return distribution == Distribution.NORMAL || distribution == Distribution.LOGISTIC;
    }

    /** Returns ln F(x). */
    Expr logBelow(Expr x) {
        return switch (distribution) {
            case NORMAL -> Special.LOG_NORMAL_CDF.of(x);
            case LOGISTIC -> Special.LOG_LOGISTIC.of(x);
            case GUMBEL -> x.max(Expr.constant(LOWEST_GUMBEL)).negate().exp().negate();
            case UNIFORM -> Special.LOG_OF_POSITIVE.of(x.min(Choice.ALWAYS));
        };
    }

    Expr logDensity(Expr x) {
        return switch (distribution) {
            case NORMAL -> x.times(x).times(-0.5).minus(LOG_ROOT_TWO_PI);
            case LOGISTIC -> logBelow(x).times(2).minus(x);
            case GUMBEL -> logBelow(x).minus(x);
            case UNIFORM ->
                throw new Unavailable(
                        "this model has a number with a uniform shock, whose density jumps at the ends of its range");
        };
    }

    /** Returns the x at which ln F(x) has a value. */
    Expr quantile(Expr logProbability) {
        Expr log = logProbability.max(Expr.constant(LEAST_LOG)).min(Expr.constant(MOST_LOG));
        return switch (distribution) {
            case NORMAL -> Special.NORMAL_QUANTILE_OF_LOG.of(log);
            case LOGISTIC -> log.minus(Special.LOG_OF_COMPLEMENT.of(log));
            case GUMBEL -> log.negate().log().negate();
            case UNIFORM -> log.exp();
        };
    }

    /** Returns a shock of this distribution, made from a standard normal draw. */
    Expr fromNormal(Expr draw) {
        return switch (distribution) {
            case NORMAL -> draw;
            case LOGISTIC -> NORMAL.logBelow(draw).minus(NORMAL.logBelow(draw.negate()));
            case GUMBEL, UNIFORM -> quantile(NORMAL.logBelow(draw));
        };
    }
}
