package org.gii.core.likelihood;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.gii.api.InputException;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Check;
import org.gii.matching.FitCheck;
import org.gii.matching.MatchingProcedure;

/**
 * The default estimator where a model has a likelihood within reach: indirect inference with that likelihood as the
 * auxiliary model. Where it is exact or nearly so, the binding function is the identity, and its maximum is the estimate.
 */
public final class LikelihoodProcedure {
    /** A bias of this many standard errors takes 0.7 points from a 95% interval's coverage, and is not corrected. */
    private static final double NEGLIGIBLE = 0.25;

    /** Two maxima within this of each other are as good as the same. */
    private static final double CLEARLY_HIGHER = 0.5;

    /** The factor n / (n − p) for the degrees of freedom that the fit uses up is at most this. */
    private static final double MOST_FOR_FREEDOM = 2;

    private LikelihoodProcedure() {}

    /**
     * Fits a model.
     *
     * @param required whether the spec names the likelihood, so that a crude one is corrected and not given up
     * @param simulations gives M, if there is a bias to correct
     * @throws OwnLikelihood.Unavailable with the reason, if there is no likelihood that is good enough
     */
    public static Fit fit(Estimation estimation, OwnLikelihood likelihood, boolean required, IntSupplier simulations) {
        Found found = search(estimation, likelihood, required);
        OwnLikelihood.Maximum maximum = found.maximum();
        Fit own = found.fit();
        boolean identified = own.diagnostics().unidentified().isEmpty();
        if (!required && !own.converged() && identified) {
            throw new OwnLikelihood.Unavailable(
                    "the search for the maximum of this model's likelihood did not converge");
        }
        boolean precise = maximum.error() <= NEGLIGIBLE;
        // A likelihood that is to be corrected anyway needs no audit to say so.
        Optional<Check> audit = precise ? maximum.audit() : Optional.empty();
        Optional<String> fault = audit.filter(check -> !check.passed()).map(Check::detail);
        if (!required && (!precise || fault.isPresent())) {
            throw new OwnLikelihood.Unavailable(
                    fault.map(how -> "the likelihood that gii derived for this model failed its check: " + how)
                            .orElse("this model's likelihood stays imprecise with all the draws that can be afforded"));
        }
        Fit fit = withVariance(own, maximum.sandwich(), estimation.sample().panel());
        String used = "the auxiliary model is the model's own likelihood, computed " + maximum.method();
        if (precise && fault.isEmpty()) {
            fit = fit.withNotes(List.of(used
                    + precision(maximum.error())
                    + audit.map(check -> "; " + check.detail()).orElse("")));
        } else if (identified && own.converged()) {
            fit = new BiasCorrection(estimation, maximum, fit, simulations.getAsInt())
                    .run(used + fault.map(how -> "; " + how).orElse(""));
        } else {
            fit = fit.withNotes(List.of(used))
                    .withDiagnostics(fit.diagnostics().withUnidentified(List.of()))
                    .withDoubts(
                            List.of(
                                    "The likelihood has no proper maximum, but it is too imprecise to tell whether the model is to blame. Try auxiliary.type = \"scores\"."));
        }
        List<String> doubts = estimation.sample().simulationDoubts();
        boolean comparable =
                doubts.isEmpty() && estimation.sample().simulationObstacle().isEmpty();
        return (comparable && identified && fit.converged() ? FitCheck.addTo(fit, estimation) : fit)
                .withWarnings(doubts);
    }

    private record Found(OwnLikelihood.Maximum maximum, Fit fit) {
        static Found of(OwnLikelihood.Maximum maximum) {
            return new Found(maximum, maximum.fit());
        }

        boolean isRegular() {
            return fit.converged() && fit.diagnostics().unidentified().isEmpty();
        }
    }

    /** A search that has stalled or run away may have the start to blame, so it is repeated from a fit of the outcomes. */
    private static Found search(Estimation estimation, OwnLikelihood likelihood, boolean required) {
        Found first = Found.of(likelihood.maximize(estimation.start(), required));
        if (first.isRegular() || estimation.sample().simulationObstacle().isPresent()) {
            return first;
        }
        try {
            Found second = Found.of(likelihood.maximize(MatchingProcedure.pilot(estimation), required));
            double gain = second.fit().logLikelihood() - first.fit().logLikelihood();
            return gain > (first.fit().converged() ? CLEARLY_HIGHER : -CLEARLY_HIGHER) ? second : first;
        } catch (InputException e) {
            // The pilot needs more of the model than the likelihood does, and its complaint is not about this fit.
            return first;
        }
    }

    private static String precision(double error) {
        return error == 0
                ? "; it is exact, so there is no bias to correct"
                : String.format(
                        Locale.ROOT,
                        "; the last rise in their number moved no estimate by over %.2f standard errors, so there is no bias to correct",
                        Math.ceil(100 * error) / 100);
    }

    /** The sandwich holds for a wrong model, but with few units only the model's own variance is to be had. */
    private static Fit withVariance(Fit fit, double[][] sandwich, Panel panel) {
        double trust = FitCheck.trustInData(panel);
        double units = panel.units();
        double lostFreedom = units / Math.max(units / MOST_FOR_FREEDOM, units - sandwich.length);
        return fit.withCovariance(
                Matrices.addTo(Matrices.scaled(1 - trust, fit.covariance()), trust * lostFreedom, sandwich),
                trust > 0 ? "sandwich" : "model");
    }
}
