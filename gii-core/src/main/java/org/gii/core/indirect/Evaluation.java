package org.gii.core.indirect;

import java.util.List;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.smoothing.Smoothing;

/**
 * The binding function with its Jacobian at one point.
 *
 * @param whole its value from all the draws
 * @param halves its values from two halves of them, whose difference shows the simulation noise
 */
record Evaluation(Draws draws, BindingFunction.Value whole, List<BindingFunction.Value> halves) {
    static Evaluation of(BindingFunction binding, double[] point, int simulations, Smoothing smoothing) {
        List<Draws> split = Bandwidths.halves(simulations);
        List<BindingFunction.Value> halves = split.stream()
                .map(half ->
                        binding.at(new Simulation(point, half, smoothing, true)).orElseThrow(Evaluation::undefined))
                .toList();
        double share = (double) split.get(0).count() / simulations;
        return new Evaluation(Draws.of(simulations), halves.get(0).times(share).plus(1 - share, halves.get(1)), halves);
    }

    private static InputException undefined() {
        return new InputException(
                "the auxiliary model cannot be fitted to the simulated data, in which an outcome hardly varies;"
                        + " try other start values, estimator.fits = \"pooled\", or a simpler auxiliary model");
    }
}
