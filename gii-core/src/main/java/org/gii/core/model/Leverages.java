package org.gii.core.model;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Covariate;

/** Measures how much each unit tells about the covariates' coefficients. The m units of a dummy each get about 1/m. */
public final class Leverages {
    /** A variance below this share of the mean square is rounding error. */
    private static final double CONSTANT = 1e-10;

    private Leverages() {}

    /** Returns each unit's largest share in the sum of a covariate's squared deviations. */
    public static double[] of(ModelSample sample) {
        List<Covariate> covariates = sample.covariates();
        double[] sums = sample.sum(covariates.stream()
                .flatMap(covariate -> Stream.of(
                        Expr.sum(covariate.values().stream().map(Expr::isKnown).toList()),
                        Expr.sum(covariate.values().stream().map(Expr::orZero).toList()),
                        squares(covariate, 0)))
                .toList());
        Expr largest = Choice.NEVER;
        for (int k = 0; k < covariates.size(); k++) {
            double mean = sums[3 * k + 1] / sums[3 * k];
            double variation = sums[3 * k + 2] - mean * sums[3 * k + 1];
            if (variation > CONSTANT * sums[3 * k + 2]) {
                largest = largest.max(squares(covariates.get(k), mean).times(1 / variation));
            }
        }
        return sample.values(List.of(largest), Integer.MAX_VALUE)[0];
    }

    private static Expr squares(Covariate covariate, double centre) {
        return Expr.sum(covariate.values().stream()
                .map(value -> value.minus(centre).orZero().pow(2))
                .toList());
    }
}
