package org.gii.matching;

import org.gii.api.numeric.Matrices;

/**
 * The multiple of a round's step to take. With the same probes and draws the rounds are one smooth map, which Aitken's
 * rule can speed or calm.
 *
 * @param step the round's own step; empty before the first
 */
record Relaxation(double multiple, double[] step) {
    static final Relaxation NONE = new Relaxation(1, new double[0]);

    /** Within these multiples a noisy estimate of the best one does no harm. */
    private static final double LEAST = 0.25;

    private static final double MOST = 2;

    Relaxation after(LocalModel local, double[] next) {
        if (step.length == 0) {
            return new Relaxation(1, next);
        }
        double[] last = local.effect(step);
        double[] change = Matrices.minus(local.effect(next), last);
        double wanted = -multiple * Matrices.dot(last, change) / Matrices.dot(change, change);
        return new Relaxation(wanted > 0 ? Math.max(LEAST, Math.min(MOST, wanted)) : 1, next);
    }
}
