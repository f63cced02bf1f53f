package org.gii.core.indirect;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.jspecify.annotations.Nullable;

/** An auxiliary model with its statistics compiled and its estimate on the observed data, θ̂. */
final class FittedAuxiliary {
    final AuxiliaryModel model;
    final List<Expr> expressions;
    final Statistics statistics;
    final double[] observed;
    final double[] estimate;

    private final AuxiliaryModel.Fit fit;
    private double @Nullable [][] influence;

    FittedAuxiliary(Estimation estimation, AuxiliaryModel model) {
        this.model = model;
        this.expressions = model.statistics();
        this.statistics = estimation.compile(expressions);
        this.observed = statistics.observed();
        this.fit = Optional.of(observed)
                .filter(Matrices::isFinite)
                .flatMap(model::fit)
                .orElseThrow(() -> InputException.at(
                        "auxiliary", "the auxiliary model cannot be fitted to the observed data; try a simpler one"));
        this.estimate = fit.parameters();
    }

    /** Returns the derivative of θ with respect to the sums at the observed ones, −H⁻¹ times the score's. */
    double[][] influence() {
        if (influence == null) {
            influence = Matrices.of(fit::derivative, observed.length);
        }
        return influence;
    }

    /** Returns the derivative of θ with respect to the sums at other sums, or at the observed ones if it has none there. */
    double[][] influence(double[] sums) {
        return Matrices.of(model.fit(sums).orElse(fit)::derivative, sums.length);
    }

    /** Returns the matrix that maps sums to the score at θ̂. */
    double[][] scoreMatrix() {
        return Matrices.of(sums -> model.score(estimate, sums), observed.length);
    }

    /** Returns the covariance that the model implies for θ̂ given the covariates. */
    double[][] modelCovariance(double[] parameters, Draws draws) {
        return Matrices.sandwich(influence(), statistics.modelCovariance(parameters, draws));
    }

    /** Returns the change in θ, to first order, for each of some changes in the sums. */
    double[][] changes(double[]... ofSums) {
        return Arrays.stream(ofSums).map(fit::derivative).toArray(double[][]::new);
    }
}
