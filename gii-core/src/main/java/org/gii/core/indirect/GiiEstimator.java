package org.gii.core.indirect;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.estimator.Equation;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.expr.Choice;
import org.gii.api.model.Response;
import org.gii.api.smoothing.Kernel;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.core.likelihood.LikelihoodProcedure;
import org.gii.matching.MatchingProcedure;

/** Generalized indirect inference. */
@AutoService(Estimator.class)
public final class GiiEstimator implements Estimator {
    /** A difference in shares of this many standard errors is no accident. */
    private static final double SELECTIVE = 5;

    /** A likelihood costs more to evaluate than sums do. This many data sets add 0.5% to the standard errors. */
    private static final int SIMULATIONS_FOR_BIAS = 100;

    @Override
    public String name() {
        return "gii";
    }

    @Override
    public String description() {
        return "generalized indirect inference (Bruins, Duffy, Keane and Smith)";
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> common =
                List.of(GiiOptions.PROCEDURE, GiiOptions.SIMULATIONS, GiiOptions.KERNEL, GiiOptions.DYNAMICS);
        return Stream.concat(common.stream(), GiiOptions.STAGED_ONLY.stream()).toList();
    }

    @Override
    public void validate(Estimation estimation) {
        Fit unused = estimate(estimation);
    }

    @Override
    public Fit estimate(Estimation estimation) {
        Options options = estimation.options();
        Optional<Option<?>> stagedKey =
                GiiOptions.STAGED_ONLY.stream().filter(options::has).findFirst();
        GiiOptions.Procedure procedure = GiiOptions.settle(
                estimation,
                GiiOptions.PROCEDURE,
                stagedKey.isPresent() ? GiiOptions.Procedure.STAGED : GiiOptions.Procedure.ADAPTIVE);
        if (procedure == GiiOptions.Procedure.ADAPTIVE && stagedKey.isPresent()) {
            throw options.error(
                    stagedKey.get(),
                    "the adaptive procedure chooses this itself; set procedure = \"staged\" to choose it");
        }
        if (procedure == GiiOptions.Procedure.ADAPTIVE) {
            return adaptive(estimation);
        }
        requireSimulable(estimation, "");
        for (Equation equation : estimation.equations()) {
            if (equation.observation().response() instanceof Response.Continuous number && number.isCount()) {
                throw InputException.at(
                        "estimator.procedure",
                        "the staged estimators cannot smooth the count "
                                + equation.observation().name() + "; use the adaptive procedure");
            }
        }
        return new StagedProcedure(estimation)
                .run()
                .withDoubts(estimation.sample().simulationDoubts());
    }

    /** Takes the model's own likelihood as the auxiliary model if the spec names it, or names none and it is good enough. */
    private static Fit byBestRoute(Estimation estimation) {
        Optional<OwnLikelihood> likelihood = estimation.ownLikelihood();
        if (likelihood.isEmpty()) {
            return byMatching(estimation, "");
        }
        int usual = Math.min(
                SIMULATIONS_FOR_BIAS,
                MatchingProcedure.usualSimulations(estimation.sample().panel()));
        try {
            return LikelihoodProcedure.fit(
                    estimation,
                    likelihood.get(),
                    estimation.namesAuxiliary(),
                    () -> GiiOptions.settle(estimation, GiiOptions.SIMULATIONS, usual));
        } catch (OwnLikelihood.Unavailable e) {
            if (estimation.namesAuxiliary()) {
                throw InputException.at(
                        "auxiliary.type", e.getMessage() + "; use \"scores\", which needs only to simulate it");
            }
            return byMatching(estimation, ", and " + e.getMessage())
                    .withNotes(List.of(
                            "the auxiliary model is scores of probits and regressions, because " + e.getMessage()));
        }
    }

    private static Fit byMatching(Estimation estimation, String noLikelihood) {
        requireSimulable(estimation, noLikelihood);
        int simulations = GiiOptions.settle(
                estimation,
                GiiOptions.SIMULATIONS,
                MatchingProcedure.usualSimulations(estimation.sample().panel()));
        return MatchingProcedure.fit(estimation, simulations)
                .withDoubts(estimation.sample().simulationDoubts());
    }

    /**
     * Refuses data that simulated ones cannot be compared with.
     *
     * @param noLikelihood goes on to say why the likelihood cannot serve either; empty if it was not tried
     */
    private static void requireSimulable(Estimation estimation, String noLikelihood) {
        estimation.sample().simulationObstacle().ifPresent(reason -> {
            throw InputException.at(
                    "estimator.method",
                    "gii cannot simulate these data: " + reason + noLikelihood + ". Leave it out"
                            + (noLikelihood.isEmpty()
                                    ? ", or use the default auxiliary model or --method sml, which need only the rows that there are"
                                    : ""));
        });
        requireCovariatesForEveryone(estimation);
    }

    private static Fit adaptive(Estimation estimation) {
        Options options = estimation.options();
        boolean smoothingChosen = !options.get(GiiOptions.KERNEL).equals(GiiOptions.USUAL_KERNEL)
                || options.get(GiiOptions.DYNAMICS) != GiiOptions.USUAL_DYNAMICS;
        if (smoothingChosen) {
            // A misspelt name is still a mistake.
            Kernel unused = estimation.kernel(options.get(GiiOptions.KERNEL));
        }
        return byBestRoute(estimation)
                .withNotes(
                        smoothingChosen
                                ? List.of(
                                        "estimator.kernel and estimator.dynamics apply only with procedure = \"staged\";"
                                                + " the adaptive procedure smooths nothing")
                                : List.of());
    }

    /**
     * Refuses outcomes under selection whose covariates are missing mainly for those who were not selected, as a job's
     * traits are for those without one. Their values cannot be simulated, and masking them biases the comparison.
     */
    private static void requireCovariatesForEveryone(Estimation estimation) {
        for (Equation equation : estimation.equations()) {
            Choice seen = equation.observation().seen();
            Choice known = equation.observation().simulated().get(0).isKnown();
            if (seen.isRandom() && !known.isConstant(1)) {
                Choice selectable = seen.isKnown().and(known.not());
                Choice recorded = equation.recorded().isKnown();
                Choice hasRow = estimation.equations().stream()
                        .filter(other -> other.period() == equation.period())
                        .map(Equation::explained)
                        .reduce(Choice.NEVER, Choice::or);
                Choice lacking = hasRow.and(selectable);
                double[] n = estimation
                        .sample()
                        .sum(List.of(
                                lacking,
                                lacking.and(recorded),
                                equation.explained(),
                                equation.explained().and(recorded)));
                double share = (n[1] + n[3]) / (n[0] + n[2]);
                if (Math.abs(n[1] / n[0] - n[3] / n[2])
                        > SELECTIVE * Math.sqrt(share * (1 - share) * (1 / n[0] + 1 / n[2]))) {
                    throw new InputException(
                            "the covariates of " + equation.observation().name()
                                    + " are missing mainly where it is not seen, or mainly where it is,"
                                    + " but simulation needs them for everyone; use --method sml, or covariates that all units have");
                }
            }
        }
    }
}
