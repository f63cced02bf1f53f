package org.gii.core.indirect;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gii.api.auxiliary.AuxiliaryLikelihood;
import org.gii.api.linear.OrderedCholesky;
import org.gii.core.linear.Matrices;

/**
 * One of the paper's three criteria (section 3.1), as a function of the simulated side of the comparison. Each is
 * scaled like minus a log-likelihood, and near its minimum is half the squared length of a residual.
 */
sealed interface Distance {
    /** Returns the criterion. */
    double loss(double[] binding);

    /** Returns the residual r, such that the criterion's gradient is R′r. */
    double[] residual(double[] binding);

    /** Returns R, the derivative of the residual: a root of the paper's U, which is W for Wald and −H for LR. */
    double[][] root();

    /**
     * The Wald criterion ‖θ̄ − θ̂‖², or the LM criterion ‖score‖², under the weights R′R.
     *
     * @param target θ̂, or zeros
     */
    record Quadratic(double[][] root, double[] target) implements Distance {
        /** Returns the criterion whose weights come from a covariance of the difference. */
        static Quadratic of(GiiOptions.Weights weights, double[][] covariance, double[] target) {
            int size = covariance.length;
            if (weights == GiiOptions.Weights.EFFICIENT) {
                return new Quadratic(Whitening.root(covariance), target);
            }
            // A common factor leaves the estimate as it is, and gives the optimizer's tolerance its usual meaning.
            double typical = Math.exp(IntStream.range(0, size)
                    .mapToDouble(a -> Math.log(covariance[a][a]))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0));
            double[][] root = new double[size][size];
            for (int a = 0; a < size; a++) {
                double variance = weights == GiiOptions.Weights.DIAGONAL ? covariance[a][a] : typical;
                root[a][a] = variance > 0 ? 1 / Math.sqrt(variance) : 0;
            }
            return new Quadratic(root, target);
        }

        @Override
        public double loss(double[] binding) {
            double[] residual = residual(binding);
            return Matrices.dot(residual, residual) / 2;
        }

        @Override
        public double[] residual(double[] binding) {
            return Matrices.times(root, Matrices.plus(binding, -1, target));
        }
    }

    /** The LR criterion: the observed data's auxiliary log-likelihood at θ̂ less that at θ̄. */
    record LikelihoodRatio(
            AuxiliaryLikelihood model,
            double[] observed,
            double atEstimate,
            OrderedCholesky information,
            double[][] root)
            implements Distance {
        static LikelihoodRatio of(Lens lens, AuxiliaryLikelihood model) {
            double[][] information = model.information(lens.estimate, lens.observed);
            OrderedCholesky factor = OrderedCholesky.of(information);
            double[][] root = Matrices.transpose(
                    Arrays.stream(information).map(factor::whiten).toArray(double[][]::new));
            return new LikelihoodRatio(
                    model, lens.observed, model.logLikelihood(lens.estimate, lens.observed), factor, root);
        }

        @Override
        public double loss(double[] binding) {
            return atEstimate - model.logLikelihood(binding, observed);
        }

        @Override
        public double[] residual(double[] binding) {
            return Matrices.scaled(-1, information.whiten(model.score(binding, observed)));
        }
    }
}
