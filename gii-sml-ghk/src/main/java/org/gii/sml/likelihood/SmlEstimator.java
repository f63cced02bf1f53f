package org.gii.sml.likelihood;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.likelihood.Audit;
import org.gii.likelihood.Curvature;
import org.gii.likelihood.GraphLikelihood;
import org.gii.likelihood.Likelihood;
import org.gii.likelihood.Maximizer;
import org.gii.likelihood.Maximum;
import org.gii.likelihood.SimulationError;

/** Maximum likelihood, with the GHK simulator where it applies, and otherwise with the likelihood of the model's graph. */
@AutoService(Estimator.class)
public final class SmlEstimator implements Estimator {
    private static final int USUAL_DRAWS = 1009;
    private static final Option<Integer> DRAWS = Option.integer(
                    "draws", 1, 1_000_000, "the number of GHK draws for each unit")
            .orElse(USUAL_DRAWS);
    private static final Option<DrawRecipe.Sequence> SEQUENCE = Option.choice(
                    "sequence", DrawRecipe.Sequence.class, "the kind of GHK draws")
            .orElse(DrawRecipe.Sequence.QUASI_RANDOM);
    private static final Option<Curvature.Method> STANDARD_ERRORS = Option.choice(
            "standard-errors",
            Curvature.Method.class,
            "where they come from; by default the Hessian, or robust with weights or clusters");

    /** The draws of a likelihood other than GHK's rise until its maximum changes by no more than this. */
    private static final double SMALL_CHANGE = 0.1;

    /** With a simulation error of more standard errors than this, the estimates are not those of maximum likelihood. */
    private static final double IMPRECISE = 0.5;

    @Override
    public String name() {
        return "sml";
    }

    @Override
    public String description() {
        return "maximum likelihood: by GHK for models that are linear in normal shocks, and otherwise by adaptive integration";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DRAWS, SEQUENCE, STANDARD_ERRORS);
    }

    @Override
    public void validate(Estimation estimation) {
        Fit unused = estimate(estimation);
    }

    @Override
    public Fit estimate(Estimation estimation) {
        Options options = estimation.options();
        Curvature.Method method = standardErrors(estimation);
        Fit fit = Likelihoods.gaussian(estimation)
                .map(likelihood ->
                        new GhkSearch(estimation, likelihood, options.get(SEQUENCE), options.get(DRAWS)).run(method))
                .map(SmlEstimator::withError)
                .orElseGet(() -> byGraph(estimation, method));
        return fit.withWarnings(estimation.sample().simulationDoubts());
    }

    private static Fit withError(GhkSearch.End end) {
        SimulationError error = end.error();
        if (error.equals(SimulationError.NONE)) {
            return withAudit(end.fit(), end.audit());
        }
        String text = "bias and noise together move " + describe(error);
        // With few draws a failed audit is expected, and the warning states its size.
        return error.estimates() > IMPRECISE
                ? end.fit().withWarnings(List.of("The simulation error is large: " + text + ". Raise estimator.draws."))
                : withAudit(
                        end.fit().withNotes(List.of("simulation error: " + text)),
                        end.audit().filter(audit -> audit.bias() == 0));
    }

    private static Fit withAudit(Fit fit, Optional<Audit> audit) {
        return audit.map(Audit::check)
                .map(check -> check.passed()
                        ? fit.withNotes(List.of("the likelihood agrees with the model: " + check.detail()))
                        : fit.withDoubts(List.of("The likelihood is not that of the model: " + check.detail()
                                + ". Use gii, which needs only to simulate the model.")))
                .orElse(fit);
    }

    private static Fit byGraph(Estimation estimation, Curvature.Method method) {
        Maximum maximum;
        try {
            Likelihood likelihood = GraphLikelihood.of(estimation);
            if (likelihood.isSmoothed()) {
                throw new OwnLikelihood.Unavailable(Maximizer.NEEDS_KERNEL);
            }
            maximum = Maximizer.maximize(estimation, likelihood, estimation.start(), Integer.MAX_VALUE);
        } catch (OwnLikelihood.Unavailable e) {
            throw InputException.at(
                    "estimator.method",
                    "sml needs a precise likelihood, but " + e.getMessage()
                            + "; use gii, which needs only to simulate it");
        }
        Maximum.Height height = maximum.height(SMALL_CHANGE);
        Optional<Audit> audit = maximum.audit(GraphLikelihood::of);
        SimulationError error = new SimulationError(maximum.error().estimates(), height.change()).withBias(audit);
        String moved = "bias and noise together move " + describe(error);
        List<String> notes = new ArrayList<>(List.of("the likelihood is computed " + maximum.method()
                + (error.equals(SimulationError.NONE) ? "" : "; simulation error: " + moved)));
        if (estimation.options().get(DRAWS) != USUAL_DRAWS) {
            notes.add("estimator.draws applies only to GHK, and was ignored");
        }
        return withAudit(maximum.fit(method), audit)
                .withLogLikelihood(height.value())
                .withNotes(notes)
                .withDoubts(
                        error.estimates() <= IMPRECISE
                                ? List.of()
                                : List.of(
                                        "The likelihood could not be made precise with the nodes that can be afforded: "
                                                + moved + ". Use gii, which corrects such an error."));
    }

    private static String describe(SimulationError error) {
        if (Double.isInfinite(error.estimates())) {
            return "the estimates by an unknown amount";
        }
        return String.format(
                Locale.ROOT,
                "an estimate by up to %.2f standard errors, and the log-likelihood by %.2f",
                error.estimates(),
                error.logLikelihood());
    }

    private static Curvature.Method standardErrors(Estimation estimation) {
        Panel panel = estimation.sample().panel();
        boolean dependent = panel.isWeighted() || panel.clusters() > 0;
        Curvature.Method method = estimation
                .options()
                .find(STANDARD_ERRORS)
                .orElse(dependent ? Curvature.Method.ROBUST : Curvature.Method.HESSIAN);
        if (dependent && method != Curvature.Method.ROBUST) {
            throw estimation
                    .options()
                    .error(STANDARD_ERRORS, "only robust standard errors are valid with weights or clusters");
        }
        estimation.settle(STANDARD_ERRORS, method);
        return method;
    }
}
