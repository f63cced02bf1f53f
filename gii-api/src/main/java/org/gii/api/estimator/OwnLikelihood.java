package org.gii.api.estimator;

import java.util.List;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.expr.Expr;
import org.gii.api.result.Check;
import org.gii.api.spec.Options;

/**
 * An auxiliary model that approximates the structural model's likelihood, and so has the same parameters. Indirect
 * inference on its score removes the bias of the approximation, and loses little precision (the paper's section 4.4).
 */
public interface OwnLikelihood {
    /** The kind of plugin that supplies one. Its {@link #create} serves only to refuse estimators that need sums. */
    interface Type extends AuxiliaryType {
        /**
         * Returns the likelihood of a model on its data. The work is put off until it is asked for.
         *
         * @param options the {@code [auxiliary]} table, already checked against {@link #options()}
         */
        OwnLikelihood of(Options options, Estimation estimation);
    }

    /**
     * Maximizes it from a start, as precisely as can be afforded.
     *
     * @param required whether it is wanted even if it needs a kernel, a correction of its bias, or far more work than other auxiliary models
     * @throws Unavailable if the model has no such likelihood within reach
     * @throws InputException naming the rows, if the model cannot produce the data
     */
    Maximum maximize(double[] start, boolean required);

    /**
     * Returns the expectations of expressions in the model's shocks, given each unit's outcomes, indexed by expression and
     * then by unit.
     *
     * @throws Unavailable if the model has no likelihood within reach
     */
    double[][] expectations(double[] parameters, List<Expr> traits);

    /** Returns a sentence that names the rows which the model cannot produce at any parameter values, if it shows any. */
    default Optional<String> contradiction() {
        return Optional.empty();
    }

    /** The maximum in the observed data. */
    interface Maximum {
        /** Returns it as a fit, with the inverse of the Hessian as its covariance. */
        Fit fit();

        /** Returns the covariance that also holds for a wrong model, weights and clusters. */
        double[][] sandwich();

        /** Says in a phrase how the likelihood was computed, such as "in closed form". */
        String method();

        /**
         * Returns how far, in standard errors, an estimate may lie from that of the exact likelihood; 0 if this is exact,
         * and infinity if nothing is known.
         */
        double error();

        /** Returns the Newton step from this maximum towards that of the same approximation in other data. */
        double[] shiftIn(Estimation other);

        /**
         * Holds the likelihood to the simulator, which defines the model. In data simulated at the maximum, its score must
         * have mean 0 and a variance equal to its curvature.
         *
         * @return the outcome, with a clause that describes it; nothing if no audit is needed or possible
         */
        default Optional<Check> audit() {
            return Optional.empty();
        }
    }

    /** The model has no likelihood that can be computed. The message is a clause that says why. */
    final class Unavailable extends InputException {
        private static final long serialVersionUID = 1;

        /** Gives the reason, such as "this model is a black box". */
        public Unavailable(String reason) {
            super(reason);
        }
    }
}
