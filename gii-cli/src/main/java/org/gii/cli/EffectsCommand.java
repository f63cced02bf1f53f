package org.gii.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.api.result.Effect;
import org.gii.api.result.PeriodEffect;
import org.gii.api.result.Result;
import org.gii.core.FittedModel;
import org.gii.core.Gii;
import org.gii.io.EffectCsv;
import org.gii.io.EffectText;
import org.gii.io.ResultHtml;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "effects",
        description =
                "Show marginal effects, elasticities, predictions and what-if changes. A saved result is not fitted again.")
final class EffectsCommand extends FitCommand {
    @CommandLine.Option(
            names = "--change",
            paramLabel = "X=VALUE",
            description =
                    "Show the effect of a change to a covariate or a parameter, such as \"price = 1.1 * price\". Repeatable; all are made at once.")
    List<String> changes = new ArrayList<>();

    @CommandLine.Option(
            names = "--by-period",
            description = "Show a change's effect in each period too, as is done for a parameter's.")
    boolean byPeriod;

    @CommandLine.Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write the fit's report with plots of a change's effect by period.")
    @Nullable
    Path html;

    @CommandLine.Option(
            names = "--new-data",
            paramLabel = "FILE",
            description = "Use the covariates of another file, which needs no outcome column.")
    @Nullable
    Path newData;

    @CommandLine.Option(
            names = "--predict",
            paramLabel = "FILE",
            description =
                    "Write each observation's predicted probabilities as CSV, after any changes, instead of effects.")
    @Nullable
    Path predictions;

    @CommandLine.Option(names = "--elasticities", description = "Show elasticities in place of marginal effects.")
    boolean elasticities;

    @CommandLine.Option(
            names = "--traits",
            paramLabel = "FILE",
            description =
                    "Write each unit's expected coefficients and class probabilities, given its outcomes, as CSV, instead of effects.")
    @Nullable
    Path traits;

    @CommandLine.Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the effects as CSV; - is the standard output.")
    @Nullable
    Path csv;

    @Override
    int run(CommandInputs inputs) {
        Outputs outputs = inputs.outputs(this::print, newData);
        Outputs.Target toCsv = outputs.target(csv);
        Outputs.Target toHtml = outputs.target(html);
        if (changes.isEmpty() && (byPeriod || html != null)) {
            throw new InputException((byPeriod ? "--by-period" : "--html") + " needs a --change");
        }
        Consumer<Table> toPredictions = predictions == null ? null : outputs.data(predictions);
        Consumer<Table> toTraits = traits == null ? null : outputs.data(traits);
        if (!changes.isEmpty() && (elasticities || traits != null)) {
            throw new InputException("--change does not apply to " + (elasticities ? "--elasticities" : "--traits"));
        }
        if (inputs.saved().isPresent() && (method != null || seed != null || !settings.isEmpty())) {
            throw new InputException(
                    "a saved result is used as it is; --method, --seed and --set apply only to a spec");
        }
        Gii gii = engine();
        Table fitted = inputs.data();
        Table other = newData == null ? null : inputs.read(newData);
        Result result = inputs.saved().orElseGet(() -> gii.estimate(fitted, inputs.spec()));
        FittedModel model = other == null
                ? gii.fitted(fitted, result)
                : gii.fitted(fitted, result).on(other);
        String[] assignments = changes.toArray(String[]::new);
        if (toPredictions != null) {
            toPredictions.accept(model.predict(assignments));
        }
        if (toTraits != null) {
            toTraits.accept(model.traits());
        }
        if ((predictions == null && traits == null) || elasticities || csv != null || html != null) {
            List<Effect> effects = elasticities
                    ? model.elasticities()
                    : changes.isEmpty()
                            ? Stream.concat(model.marginalEffects().stream(), model.effectsAtObservedLags().stream())
                                    .toList()
                            : model.whatIf(assignments);
            List<PeriodEffect> periods = byPeriod || html != null || model.changesParameters(assignments)
                    ? model.whatIfByPeriod(assignments)
                    : List.of();
            outputs.screen()
                    .write(() -> EffectText.render(effects)
                            + (periods.isEmpty() ? "" : "\n" + EffectText.byPeriod(periods)));
            toCsv.write(() -> EffectCsv.render(effects, periods));
            toHtml.write(() -> ResultHtml.render(result, periods));
        }
        result.warnings().forEach(this::warn);
        return result.trusted() ? Main.DONE : Main.NOT_TRUSTED;
    }
}
