package org.gii.api.estimator;

import org.gii.api.InputException;
import org.gii.api.plugin.Plugin;

/** A way to estimate a model's parameters: the plugin that {@code --method} or {@code estimator.method} names. */
public interface Estimator extends Plugin {
    /**
     * Fits a model. A doubtful fit is returned with its doubts, not thrown.
     *
     * @throws InputException with the reason, if this method cannot fit the model or the options conflict
     */
    Fit estimate(Estimation estimation);
}
