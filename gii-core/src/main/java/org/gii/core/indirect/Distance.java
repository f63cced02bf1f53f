package org.gii.core.indirect;

import java.util.Arrays;
import org.gii.api.auxiliary.AuxiliaryLikelihood;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;

/**
 * One of the paper's three criteria (section 3.1), as a function of the simulated side of the comparison. Each is
 * scaled like minus a log-likelihood, and near its minimum is half the squared length of a residual.
 */
sealed interface Distance {
    /** Returns the residual r, such that the criterion's gradient is R′r. */
    double[] residual(double[] binding);

    /** Returns R, the derivative of the residual: a root of the paper's U, which is W for Wald and −H for LR. */
    double[][] root();

    /** Returns the derivative of minus the residual with respect to the observed sums. */
    double[][] ofObserved();

    /** Returns the derivative of the residual with respect to the simulated sums, at some of them. */
    double[][] ofSimulated(double[] sums);

    /** Returns the criterion. */
    default double loss(double[] binding) {
        double[] residual = residual(binding);
        return Matrices.dot(residual, residual) / 2;
    }

    /** The Wald criterion ‖θ̄ − θ̂‖² under the weights R′R. */
    record Wald(FittedAuxiliary auxiliary, double[][] root) implements Distance {
        @Override
        public double[] residual(double[] binding) {
            return Matrices.times(root, Matrices.minus(binding, auxiliary.estimate));
        }

        @Override
        public double[][] ofObserved() {
            return Matrices.times(root, auxiliary.influence());
        }

        @Override
        public double[][] ofSimulated(double[] sums) {
            return Matrices.times(root, auxiliary.influence(sums));
        }
    }

    /** The LM criterion: the squared length of the simulated score at θ̂, under the weights R′R. */
    record LagrangeMultiplier(FittedAuxiliary auxiliary, double[][] root) implements Distance {
        @Override
        public double[] residual(double[] score) {
            return Matrices.times(root, score);
        }

        @Override
        public double[][] ofObserved() {
            return Matrices.times(root, auxiliary.scoreMatrix());
        }

        @Override
        public double[][] ofSimulated(double[] sums) {
            return ofObserved();
        }
    }

    /** The LR criterion: the observed data's auxiliary log-likelihood at θ̂ less that at θ̄. */
    record LikelihoodRatio(
            FittedAuxiliary auxiliary,
            AuxiliaryLikelihood model,
            double atEstimate,
            OrderedCholesky information,
            double[][] root)
            implements Distance {
        static LikelihoodRatio of(FittedAuxiliary auxiliary, AuxiliaryLikelihood model) {
            double[][] information = model.information(auxiliary.estimate, auxiliary.observed);
            OrderedCholesky factor = OrderedCholesky.of(information);
            double[][] root = Matrices.transpose(
                    Arrays.stream(information).map(factor::whiten).toArray(double[][]::new));
            return new LikelihoodRatio(
                    auxiliary, model, model.logLikelihood(auxiliary.estimate, auxiliary.observed), factor, root);
        }

        @Override
        public double loss(double[] binding) {
            return atEstimate - model.logLikelihood(binding, auxiliary.observed);
        }

        @Override
        public double[] residual(double[] binding) {
            return Matrices.scaled(-1, information.whiten(model.score(binding, auxiliary.observed)));
        }

        @Override
        public double[][] ofObserved() {
            return Matrices.of(
                    sums -> information.whiten(model.score(auxiliary.estimate, sums)), auxiliary.observed.length);
        }

        @Override
        public double[][] ofSimulated(double[] sums) {
            return Matrices.times(root, auxiliary.influence(sums));
        }
    }
}
