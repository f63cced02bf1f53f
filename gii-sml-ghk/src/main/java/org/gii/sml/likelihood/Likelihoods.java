package org.gii.sml.likelihood;

import java.util.Optional;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.likelihood.GraphLikelihood;
import org.gii.likelihood.Likelihood;

/** Chooses how a model's likelihood is computed, by its equations alone. */
public final class Likelihoods {
    /** GHK's work grows with the square of a unit's outcomes and its noise faster still, so it is not tried past this. */
    private static final int MOST_OUTCOMES_FOR_GHK = 200;

    private Likelihoods() {}

    /**
     * Returns the first of these that the model has: an integral over only the shocks that a unit keeps, which quadrature
     * makes exact; GHK, for correlated normal shocks; and an integral over any shocks.
     *
     * @throws OwnLikelihood.Unavailable with the reason, if it has none
     */
    public static Likelihood of(Estimation estimation) {
        return GraphLikelihood.ifSimple(estimation)
                .or(() -> estimation.equations().size() <= MOST_OUTCOMES_FOR_GHK
                        ? gaussian(estimation)
                        : Optional.empty())
                .orElseGet(() -> GraphLikelihood.of(estimation));
    }

    static Optional<GaussianLikelihood> gaussian(Estimation estimation) {
        try {
            return Optional.of(new GaussianLikelihood(estimation)).filter(GaussianLikelihood::isRegular);
        } catch (OwnLikelihood.Unavailable e) {
            return Optional.empty();
        }
    }
}
