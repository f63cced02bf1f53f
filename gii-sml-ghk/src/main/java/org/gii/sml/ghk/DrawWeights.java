package org.gii.sml.ghk;

/**
 * The weights of the draws in one forward sweep. Each coordinate multiplies them by the probability of its interval,
 * and draws η within it.
 */
interface DrawWeights {
    /** Starts a sweep over n lanes from the given log weights, and says whether steps are to record slopes. */
    void start(double[] logWeights, int n, boolean slopes);

    void oneSided(Step step);

    void twoSided(Step step);

    /** Multiplies by the standard normal density at the bound. */
    void exact(Step step);

    /** Writes each lane's share and returns the log of the total, or NaN if that cannot be given accurately. */
    double finish(double[] shares);
}
