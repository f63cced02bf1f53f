package org.gii.core.indirect;

import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Sums;
import org.gii.api.smoothing.Smoothing;

/**
 * Richardson extrapolation to a bandwidth of 0 (section 4.2 of the paper): the sum over r of γ_r times a quantity at
 * bandwidth δʳλ, which cancels the terms of its bias up to λᵏ.
 *
 * @param order k; 0 leaves the quantity as it is
 * @param delta δ
 */
record Jackknife(int order, double delta) {
    static final Jackknife NONE = new Jackknife(0, 0.5);

    /** Returns γ_r: the weight at 0 of node δʳ in the polynomial through all the nodes. */
    double weight(int r) {
        double weight = 1;
        for (int s = 0; s <= order; s++) {
            weight *= s == r ? 1 : 1 / (1 - StrictMath.pow(delta, r - s));
        }
        return weight;
    }

    /** Returns the simulation for each term. */
    List<Simulation> terms(Simulation simulation) {
        Smoothing smoothing = simulation.smoothing();
        return IntStream.rangeClosed(0, order)
                .mapToObj(r -> new Simulation(
                        simulation.parameters(),
                        simulation.draws(),
                        smoothing.withBandwidth(smoothing.bandwidth() * StrictMath.pow(delta, r)),
                        simulation.derivatives()))
                .toList();
    }

    /** Combines the value of each term. */
    Sums combine(List<Sums> terms) {
        Sums total = order == 0 ? terms.get(0) : terms.get(0).times(weight(0));
        for (int r = 1; r <= order; r++) {
            total = total.plus(weight(r), terms.get(r));
        }
        return total;
    }
}
