package org.gii.core;

import java.util.List;
import java.util.function.BiFunction;
import org.gii.api.InputException;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.Parameter;
import org.gii.api.result.Effect;
import org.gii.api.result.Estimate;
import org.gii.api.result.PeriodEffect;
import org.gii.api.result.Result;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.checkpoint.Journal;
import org.gii.core.data.Arrangement;
import org.gii.core.effects.Counterfactual;
import org.gii.core.effects.Effects;
import org.gii.core.effects.Predictions;
import org.gii.core.effects.Traits;
import org.gii.core.fit.Fitter;
import org.gii.core.model.Recording;
import org.gii.core.simulation.Simulator;

/**
 * A model at its estimates, on some data: the source of predictions and effects. Everything follows from the model's
 * own equations, by a closed form or a quadrature where there is one and otherwise by simulation, so it works for any model. Terms in {@code first()} and {@code mean()} stand for a unit's unobserved
 * traits, and stay as they are when a covariate is changed.
 */
public final class FittedModel {
    private final Fitter fitter;
    private final Fitter.Job job;
    private final Result result;

    FittedModel(Fitter fitter, Fitter.Job job, Result result) {
        this.fitter = fitter;
        this.job = job;
        this.result = result;
    }

    /** Returns this model on other data, laid out like those to which it was fitted. They need no outcome column. */
    public FittedModel on(Table data) {
        Options layout = job.data().declared().without(Layout.CLUSTER);
        for (Option<String> key : List.of(Layout.WEIGHT, Layout.FREQUENCY)) {
            layout = layout.find(key).flatMap(data::find).isPresent() ? layout : layout.without(key);
        }
        Panel panel = job.model().ordered(Arrangement.of(data, layout), job.spec());
        return new FittedModel(
                fitter, new Fitter.Job(job.model(), panel, job.spec(), job.progress(), Journal.NONE), result);
    }

    /**
     * Returns the average marginal effects: derivatives for numbers, and discrete changes for dummies, factors and lagged
     * choices. Where a change has later effects there is a short and a long run.
     */
    public List<Effect> marginalEffects() {
        return simulating((recording, simulator) ->
                new Effects(recording, simulator, estimates(), result.covariance()).marginal());
    }

    /**
     * Returns the average partial effects of Wooldridge (2005): those of the short run, with each unit's earlier outcomes as
     * the data have them and not as simulated. There are none if the model has no lagged outcome, or the data lack it.
     */
    public List<Effect> effectsAtObservedLags() {
        return simulating((recording, simulator) ->
                new Effects(recording, simulator, estimates(), result.covariance()).atObservedLags());
    }

    /**
     * Returns the elasticity of each outcome's mean with respect to each covariate that is a number: the percentage by
     * which it changes when the covariate rises by 1% for everyone.
     */
    public List<Effect> elasticities() {
        return simulating((recording, simulator) ->
                new Effects(recording, simulator, estimates(), result.covariance()).elasticities());
    }

    /**
     * Returns a row for each unit with the expectations of its random coefficients and effects, and the probabilities of
     * its classes, given its outcomes. The data must therefore hold the outcomes.
     */
    public Table traits() {
        Spec spec = job.spec().withTable("auxiliary", Options.none());
        return fitter.prepare(new Fitter.Job(job.model(), job.data(), spec, job.progress(), Journal.NONE), services -> {
            requireSameParameters(services.prepared().recording());
            return Traits.of(services.prepared().recording(), services.ownLikelihood(), estimates());
        });
    }

    /**
     * Returns each outcome's mean before and after some changes, and the difference.
     *
     * @param changes assignments such as {@code "price = 1.1 * price"}, to covariates or parameters, made at once in all periods
     */
    public List<Effect> whatIf(String... changes) {
        return simulating((recording, simulator) ->
                new Effects(recording, simulator, estimates(), result.covariance()).whatIf(List.of(changes)));
    }

    /** Returns the same for each period, in the order of the outcomes. */
    public List<PeriodEffect> whatIfByPeriod(String... changes) {
        return simulating((recording, simulator) ->
                new Effects(recording, simulator, estimates(), result.covariance()).byPeriod(List.of(changes)));
    }

    /** Tells whether some changes name a parameter, and not covariates alone. */
    public boolean changesParameters(String... changes) {
        return simulating((recording, simulator) ->
                Counterfactual.of(List.of(changes), recording).changesParameters());
    }

    /**
     * Returns the probabilities and expected values for each unit and period, given the covariates and whatever initial
     * outcomes the model conditions on. If the data have no times and are not long choice data, a last column {@code row}
     * holds the number of the data's row, from 1.
     *
     * @param changes assignments to make first, as for {@link #whatIf}
     */
    public Table predict(String... changes) {
        return simulating((recording, simulator) ->
                Predictions.of(Counterfactual.of(List.of(changes), recording), simulator, estimates()));
    }

    private double[] estimates() {
        return result.parameters().stream().mapToDouble(Estimate::estimate).toArray();
    }

    private void requireSameParameters(Recording recording) {
        List<String> names =
                recording.parameters().stream().map(Parameter::name).toList();
        if (!names.equals(result.parameters().stream().map(Estimate::name).toList())) {
            throw new InputException(
                    "on these data the model has the parameters " + names + ", which are not those of the result");
        }
    }

    private <T> T simulating(BiFunction<Recording, Simulator, T> work) {
        Recording recording = job.model().record(job.data(), job.spec()).original();
        requireSameParameters(recording);
        try (Simulator simulator =
                recording.simulator(fitter.setting(result.provenance().seed(), job.progress(), Journal.NONE))) {
            return job.model().blaming(() -> work.apply(recording, simulator));
        }
    }
}
