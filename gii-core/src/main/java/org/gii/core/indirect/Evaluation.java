package org.gii.core.indirect;

import java.util.List;
import java.util.function.Function;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Sums;
import org.gii.api.smoothing.Smoothing;

/**
 * The binding function with its Jacobian at one point.
 *
 * @param whole its value from all the draws
 * @param halves its values from two halves of them, whose difference shows the simulation noise
 */
record Evaluation(double[] point, Draws draws, BindingFunction.Value whole, List<BindingFunction.Value> halves) {
    static Evaluation of(BindingFunction binding, double[] point, int simulations, Smoothing smoothing) {
        List<Draws> split = Bandwidths.halves(simulations);
        List<BindingFunction.Value> halves = split.stream()
                .map(half ->
                        binding.at(new Simulation(point, half, smoothing, true)).orElseThrow(Evaluation::undefined))
                .toList();
        double share = (double) split.get(0).count() / simulations;
        return new Evaluation(
                point, Draws.of(simulations), halves.get(0).times(share).plus(1 - share, halves.get(1)), halves);
    }

    /**
     * Returns this with the Jacobians and the sums of a point nearby; the binding function's value stays as it was. Their
     * change is small, so a few simulations with wide smoothing measure it well enough.
     */
    Evaluation movedTo(double[] other, BindingFunction binding, Draws few, Smoothing wide) {
        Function<double[], BindingFunction.Value> rough =
                at -> binding.at(new Simulation(at, few, wide, true)).orElseThrow(Evaluation::undefined);
        BindingFunction.Value difference = rough.apply(other).plus(-1, rough.apply(point));
        BindingFunction.Value change = new BindingFunction.Value(
                new Sums(
                        new double[difference.binding().values().length],
                        difference.binding().derivatives()),
                difference.sums());
        return new Evaluation(
                point,
                draws,
                whole.plus(1, change),
                halves.stream().map(half -> half.plus(1, change)).toList());
    }

    private static InputException undefined() {
        return new InputException(
                "the auxiliary model cannot be fitted to the simulated data, in which an outcome hardly varies;"
                        + " try other start values, estimator.fits = \"pooled\", or a simpler auxiliary model");
    }
}
