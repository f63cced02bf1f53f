package org.gii.core.indirect;

import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.numeric.Matrices;

/**
 * How much a round simulates for each of its needs. Noise in the auxiliary model, the weights and the Jacobian reaches
 * the estimate multiplied by the misfit, so a model that fits badly needs more of each.
 *
 * @param simulations M, the number of simulations whose statistics are matched
 * @param factor the multiple of the ordinary effort for the other three
 * @param preciseJacobian whether the Jacobian gets a further multiple, because its noise was seen to matter
 */
record Effort(int units, int periods, int simulations, double factor, boolean preciseJacobian) {
    private static final int PRECISE_MULTIPLE = 8;
    private static final int ROUGH_SHARE = 10;
    private static final double MOST_FACTOR = 16;
    private static final double HEAVY_TAILS_FACTOR = 3;

    /** The ordinary effort: simulated cells for the Jacobian and the auxiliary model, and units for each statistic in V. */
    private static final double JACOBIAN_CELLS = 8e5;

    private static final double AUXILIARY_CELLS = 10_000;
    private static final double UNITS_PER_STATISTIC = 500;

    private static final int LEAST_STATISTICS = 20;

    /** The auxiliary model and V have draws of their own, numbered from here. */
    private static final int OTHER_DRAWS = 1 << 24;

    static Effort of(Estimation estimation, int simulations) {
        Panel panel = estimation.sample().panel();
        return new Effort(panel.units(), panel.periods(), simulations, 1, false);
    }

    /** Returns the effort of a round that only has to come near. */
    Effort rough() {
        return new Effort(units, periods, Math.max(1, simulations / ROUGH_SHARE), factor / ROUGH_SHARE, false);
    }

    /** Returns the effort for the covariance of statistics such as fourth powers, which rare events dominate. */
    Effort forHeavyTails() {
        return new Effort(units, periods, simulations, HEAVY_TAILS_FACTOR, false);
    }

    /** Returns the effort for a model whose over-identification statistic is a multiple of its degrees of freedom. */
    Effort forExcess(double excess) {
        return new Effort(
                units, periods, simulations, Math.max(factor, Math.min(MOST_FACTOR, excess * excess)), preciseJacobian);
    }

    /** Tells whether the misfit asks for more effort than is given. */
    boolean isExhausted() {
        return factor == MOST_FACTOR;
    }

    Effort withPreciseJacobian() {
        return new Effort(units, periods, simulations, factor, true);
    }

    int forJacobian() {
        double multiple = Math.min(factor, Math.sqrt(factor)) * (preciseJacobian ? PRECISE_MULTIPLE : 1);
        return 2 * (int) Math.ceil(multiple * JACOBIAN_CELLS / 2 / units / periods);
    }

    Draws forAuxiliary() {
        return new Draws(OTHER_DRAWS, (int) Math.ceil(Math.max(0.5, factor) * AUXILIARY_CELLS / units / periods));
    }

    /** Returns V: the covariance that the model implies for the observed less the simulated auxiliary estimate. */
    double[][] modelCovariance(Lens lens, double[] point) {
        double wanted = Math.max(0.2, factor) * UNITS_PER_STATISTIC * Math.max(LEAST_STATISTICS, lens.estimate.length);
        Draws draws = new Draws(2 * OTHER_DRAWS, 1 + (int) Math.ceil(wanted / units));
        return Matrices.scaled(1 + 1.0 / simulations, lens.modelCovariance(point, draws));
    }

    /** Returns how closely to solve. The statistics are step functions, so there is no going below their grain. */
    double tolerance(int parameters) {
        return Math.max(1e-3, (factor < 1 ? 0.5 : 0.1) * parameters / simulations);
    }
}
