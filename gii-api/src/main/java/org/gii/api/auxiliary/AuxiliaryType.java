package org.gii.api.auxiliary;

import org.gii.api.plugin.Plugin;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Options;

/** A family of auxiliary models: the plugin that {@code auxiliary.type} names. */
public interface AuxiliaryType extends Plugin {
    /**
     * Returns the auxiliary model for a sample.
     *
     * @param options the {@code [auxiliary]} table, already checked against {@link #options()}
     * @param sample the observed data or, in the later rounds of the default estimator, data simulated from the model
     */
    AuxiliaryModel create(Options options, Sample sample);
}
