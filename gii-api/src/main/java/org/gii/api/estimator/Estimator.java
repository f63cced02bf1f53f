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

    /**
     * Checks the options and the model without a fit, before a study or a checkpoint starts and for {@code gii check}. The
     * engine ends this call at its first {@link Estimation#minimize}, so an estimator that has read its options by its first
     * search can simply call {@link #estimate}.
     *
     * @throws InputException as {@link #estimate} would
     */
    default void validate(Estimation estimation) {}
}
