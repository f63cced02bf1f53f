package org.gii.compute.program;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Primitive;

/** Quantiles of the negative binomial distribution, which with a dispersion of 0 is the Poisson. */
enum Counts implements Primitive {
    /** The count of a mean, a dispersion and a probability. */
    QUANTILE;

    /** Up to this mean, adding up the probabilities from 0 is fastest, and the first of them does not underflow. */
    private static final double SMALL_MEAN = 500;

    private static final int MOST_TERMS = 5000;

    /** A larger mean comes only from a search that has lost its way, and stands for the count itself. */
    private static final double HUGE_MEAN = 1e9;

    @Override
    public int arity() {
        return 3;
    }

    @Override
    public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = quantile(a[i], b[i], c[i]);
        }
    }

    /** A count has no slope, but its expectation has that of its mean, which is what an average effect needs. */
    @Override
    public Expr partial(int operand, Expr a, Expr b, Expr value) {
        return operand == 0 ? Choice.ALWAYS : Choice.NEVER;
    }

    /** Returns the least count at which the distribution function reaches a probability; NaN for a negative parameter. */
    static double quantile(double mean, double dispersion, double probability) {
        if (!(mean >= 0 && dispersion >= 0)) {
            return Double.NaN;
        } else if (mean > HUGE_MEAN) {
            return Math.rint(mean);
        } else if (Double.isInfinite(dispersion * mean)) {
            // As the dispersion grows, all the probability gathers at 0.
            return 0;
        } else if (mean <= SMALL_MEAN) {
            double spread = dispersion * mean;
            double term = StrictMath.exp(dispersion == 0 ? -mean : -StrictMath.log1p(spread) / dispersion);
            double rest = probability;
            for (int count = 0; count < MOST_TERMS; count++) {
                rest -= term;
                if (rest <= 0 || term == 0) {
                    return count;
                }
                term *= (mean + spread * count) / ((count + 1) * (1 + spread));
            }
        }
        return bisect(mean, dispersion, probability);
    }

    private static double bisect(double mean, double dispersion, double probability) {
        double below = -1;
        double above = Math.ceil(mean);
        while (cdf(above, mean, dispersion) < probability) {
            below = above;
            above *= 2;
        }
        while (above - below > Math.max(1, Math.ulp(above))) {
            double middle = Math.floor((below + above) / 2);
            if (cdf(middle, mean, dispersion) < probability) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return above;
    }

    /** The library is given the smaller of two shares that add up to 1, since the larger has lost the other's digits. */
    private static double cdf(double count, double mean, double dispersion) {
        double spread = dispersion * mean;
        if (1 + spread == 1) {
            return RegularizedGamma.Q.value(count + 1, mean);
        }
        return spread < 1
                ? RegularizedBeta.complement(spread / (1 + spread), count + 1, 1 / dispersion)
                : RegularizedBeta.value(1 / (1 + spread), 1 / dispersion, count + 1);
    }
}
