package org.gii.core.fit;

import java.util.List;
import java.util.Map;
import org.gii.api.InputException;
import org.gii.api.model.Parameter;
import org.gii.core.model.DataChecks;
import org.gii.core.model.Leverages;
import org.gii.core.model.ModelSample;
import org.gii.core.model.Recording;
import org.gii.core.model.SampleSize;
import org.gii.core.plugin.Plugins;
import org.gii.core.simulation.Simulator;

/**
 * A model on its data after the checks that precede a fit.
 *
 * @param parameters the free parameters, with the start values that the model suggests
 * @param separations a doubt for each covariate that predicts a choice perfectly
 */
public record Prepared(
        Recording recording,
        ModelSample sample,
        SampleSize size,
        List<Parameter> parameters,
        Map<String, String> separations) {
    /** Prepares data whose outcomes only hold places, and so are neither checked nor asked for start values. */
    static Prepared ofCovariates(NamedModel model, Recording recording, Simulator simulator) {
        ModelSample sample = new ModelSample(recording, simulator);
        return checked(
                model,
                new Prepared(recording, sample, SampleSize.of(recording, sample), recording.parameters(), Map.of()));
    }

    static Prepared of(NamedModel model, Recording recording, Simulator simulator) {
        ModelSample sample = new ModelSample(recording, simulator);
        SampleSize size = SampleSize.of(recording, sample);
        Map<String, String> separations = DataChecks.run(sample);
        simulator.keepRareUnits(() -> Leverages.of(sample));
        List<Parameter> parameters = recording.parameters(
                Plugins.guarded(model.who(), () -> model.model().startValues(sample)));
        return checked(model, new Prepared(recording, sample, size, parameters, separations));
    }

    private static Prepared checked(NamedModel model, Prepared prepared) {
        if (prepared.parameters.isEmpty()) {
            throw InputException.at("parameters", "the model has no free parameter to estimate");
        }
        DataChecks.requireNumbers(prepared.sample, model.who(), prepared.parameters);
        return prepared;
    }
}
