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
import org.gii.api.expr.Choice;
import org.gii.api.smoothing.Kernel;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.core.matching.MatchingProcedure;

/** Generalized indirect inference. */
@AutoService(Estimator.class)
public final class GiiEstimator implements Estimator {
    /** A difference in shares of this many standard errors is no accident. */
    private static final double SELECTIVE = 5;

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
        estimation.sample().simulationObstacle().ifPresent(reason -> {
            throw InputException.at(
                    "estimator.method",
                    "gii cannot simulate these data: " + reason
                            + ". Leave it out or, if the shocks are normal, use --method sml, which needs only the rows that there are");
        });
        requireCovariatesForEveryone(estimation);
        Fit fit =
                procedure == GiiOptions.Procedure.STAGED ? new StagedProcedure(estimation).run() : adaptive(estimation);
        return fit.withDoubts(estimation.sample().simulationDoubts());
    }

    private static Fit adaptive(Estimation estimation) {
        Options options = estimation.options();
        boolean smoothingChosen = !options.get(GiiOptions.KERNEL).equals(GiiOptions.USUAL_KERNEL)
                || options.get(GiiOptions.DYNAMICS) != GiiOptions.USUAL_DYNAMICS;
        if (smoothingChosen) {
            // A misspelt name is still a mistake.
            Kernel unused = estimation.kernel(options.get(GiiOptions.KERNEL));
        }
        int simulations = GiiOptions.settle(
                estimation,
                GiiOptions.SIMULATIONS,
                MatchingProcedure.usualSimulations(estimation.sample().panel()));
        return MatchingProcedure.fit(estimation, simulations)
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
