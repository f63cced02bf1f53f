package org.gii.core.fit;

import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;

/**
 * A ratio of two estimates, such as a willingness to pay.
 *
 * @param values the numerator and the denominator
 * @param covariance theirs
 */
record Ratio(double[] values, double[][] covariance) {
    /**
     * Returns the ratios r at which numerator − r denominator does not differ from 0 at the 5% level (Fieller, 1954).
     * Unlike the delta method's, this interval holds for an imprecise denominator. It is the whole line if that could be 0.
     */
    Diagnostics.Interval interval(String name) {
        double critical = Estimate.NORMAL_975 * Estimate.NORMAL_975;
        double square = values[1] * values[1] - critical * covariance[1][1];
        double cross = values[0] * values[1] - critical * covariance[0][1];
        double constant = values[0] * values[0] - critical * covariance[0][0];
        if (square <= 0) {
            return new Diagnostics.Interval(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double half = Math.sqrt(Math.max(0, cross * cross - square * constant));
        return new Diagnostics.Interval(name, (cross - half) / square, (cross + half) / square);
    }
}
