package org.gii.sml.ghk;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfcx;

/** Unit variances and a common correlation ρ ≥ 0, for which a probability is an integral over one common factor. */
record Equicorrelated(int dimension, double rho) {
    static double logCdf(double x) {
        return x > 0 ? Math.log1p(-Math.exp(logCdf(-x))) : Math.log(Erfcx.value(-x / Math.sqrt(2)) / 2) - x * x / 2;
    }

    static double logInterval(double lower, double upper) {
        return lower > -upper
                ? logInterval(-upper, -lower)
                : logCdf(upper) + Math.log1p(-Math.exp(logCdf(lower) - logCdf(upper)));
    }

    double[][] covariance() {
        return IntStream.range(0, dimension)
                .mapToObj(t -> IntStream.range(0, dimension)
                        .mapToDouble(s -> s == t ? 1 : rho)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Integrates by the trapezoid rule, which converges geometrically for such an integrand. */
    double logProbability(double[] lower, double[] upper) {
        double spacing = 0.05;
        double own = Math.sqrt(1 - rho);
        double[] terms = IntStream.rangeClosed(-2000, 2000)
                .mapToDouble(i -> {
                    double factor = i * spacing;
                    double mean = Math.sqrt(rho) * factor;
                    return IntStream.range(0, dimension)
                                    .mapToDouble(t -> logInterval((lower[t] - mean) / own, (upper[t] - mean) / own))
                                    .sum()
                            - factor * factor / 2;
                })
                .toArray();
        double largest = Arrays.stream(terms).max().orElseThrow();
        double sum = Arrays.stream(terms).map(term -> Math.exp(term - largest)).sum();
        return largest + Math.log(sum * spacing / Math.sqrt(2 * Math.PI));
    }
}
