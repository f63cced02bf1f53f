package org.gii.core.program;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Quantiles of the negative binomial distribution, which with a dispersion of 0 is the Poisson. */
final class Counts {
    /** Up to this mean, adding up the probabilities from 0 is fastest, and the first of them does not underflow. */
    private static final double SMALL_MEAN = 500;

    private static final int MOST_TERMS = 5000;

    /** A larger mean comes only from a search that has lost its way, and stands for the count itself. */
    private static final double HUGE_MEAN = 1e9;

    private Counts() {}

    /** Returns the least count at which the distribution function reaches a probability; NaN for a negative parameter. */
    static double quantile(double mean, double dispersion, double probability) {
        if (!(mean >= 0 && dispersion >= 0)) {
            return Double.NaN;
        } else if (mean > HUGE_MEAN) {
            return Math.rint(mean);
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

    private static double cdf(double count, double mean, double dispersion) {
        double share = 1 / (1 + dispersion * mean);
        return share == 1
                ? RegularizedGamma.Q.value(count + 1, mean)
                : RegularizedBeta.value(share, 1 / dispersion, count + 1);
    }
}
