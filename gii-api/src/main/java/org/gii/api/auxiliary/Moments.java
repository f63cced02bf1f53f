package org.gii.api.auxiliary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gii.api.estimator.Fit;
import org.gii.api.expr.Expr;

/** Plain moments: θ is the mean of each statistic. The sums end with the number of units. */
record Moments(List<String> parameterNames, List<Expr> moments) implements AuxiliaryModel {
    @Override
    public List<Expr> statistics() {
        return Stream.concat(moments.stream(), Stream.of(Expr.constant(1))).toList();
    }

    @Override
    public Optional<Fit> fit(double[] sums) {
        int count = moments.size();
        double[] means =
                Arrays.stream(sums, 0, count).map(sum -> sum / sums[count]).toArray();
        return Optional.of(new Fit() {
            @Override
            public double[] parameters() {
                return means.clone();
            }

            @Override
            public double[] derivative(double[] change) {
                return Arrays.stream(score(means, change))
                        .map(s -> s / sums[count])
                        .toArray();
            }
        });
    }

    @Override
    public double[] score(double[] parameters, double[] sums) {
        double[] score = new double[parameters.length];
        Arrays.setAll(score, a -> sums[a] - parameters[a] * sums[parameters.length]);
        return score;
    }
}
