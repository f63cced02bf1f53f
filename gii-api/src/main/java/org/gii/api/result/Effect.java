package org.gii.api.result;

/**
 * The average effect of a change on an outcome.
 *
 * @param outcome what responds, such as {@code Pr(union)} or {@code E(hours)}
 * @param change how the variable changes: {@code dy/dx}, or a contrast such as {@code 1 vs 0}
 * @param horizon when the response is measured
 * @param estimate the effect, named by the variable, with a standard error by the delta method
 */
public record Effect(String outcome, String change, Horizon horizon, Estimate estimate) {
    /** When a response is measured. */
    public enum Horizon {
        /** In a model where the past has no effect: in the period of the change, averaged over the periods. */
        STATIC,
        /** In the period of a change that is made in that period alone, averaged over the periods. */
        SHORT_RUN,
        /** In each unit's last period, after a change that was made in all its periods. */
        LONG_RUN,
        /** Averaged over the periods, after a change that was made in all of them. */
        ALL_PERIODS,
        /** As in the short run, but with the earlier outcomes that the data show: the average partial effect of Wooldridge (2005). */
        OBSERVED_LAGS
    }
}
