package org.gii.api.result;

/**
 * What a change that is made in all periods does to an outcome's mean in one of them.
 *
 * @param period counted from 1 at each unit's first
 * @param before the mean without the change
 * @param difference what the change adds to it, named by the change, with a standard error by the delta method
 */
public record PeriodEffect(String outcome, int period, double before, Estimate difference) {
    /** Returns the mean with the change. */
    public double after() {
        return before + difference.estimate();
    }
}
