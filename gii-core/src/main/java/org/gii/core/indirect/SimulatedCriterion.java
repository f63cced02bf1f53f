package org.gii.core.indirect;

import java.util.Arrays;
import java.util.Optional;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Slope;
import org.gii.api.smoothing.Smoothing;
import org.jspecify.annotations.Nullable;

/** A criterion of section 4.2 as a function of β, at one bandwidth and with one set of draws. */
final class SimulatedCriterion implements Criterion {
    private final BindingFunction binding;
    private final Distance distance;
    private final Draws draws;
    private final Smoothing smoothing;
    private final boolean smooth;
    private double[] lastPoint = new double[0];
    private BindingFunction.@Nullable Value lastValue;

    /**
     * Sets up the criterion.
     *
     * @param smooth whether values are smoothed too; if not, the smoothing serves only for the slope
     */
    SimulatedCriterion(BindingFunction binding, Distance distance, Draws draws, Smoothing smoothing, boolean smooth) {
        this.binding = binding;
        this.distance = distance;
        this.draws = draws;
        this.smoothing = smoothing;
        this.smooth = smooth;
    }

    @Override
    public double value(double[] parameters) {
        return binding.at(new Simulation(parameters, draws, smooth ? smoothing : Smoothing.NONE, false))
                .map(this::loss)
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public Slope slope(double[] parameters, double[][] directions) {
        BindingFunction.Value value = differentiated(parameters).orElse(null);
        if (value == null || Double.isInfinite(loss(value))) {
            return Slope.undefined(directions.length);
        }
        double[][] columns = Matrices.timesTransposed(
                Matrices.times(directions, value.binding().derivatives()), distance.root());
        return new Slope(
                loss(value),
                Matrices.times(columns, distance.residual(value.binding().values())),
                Matrices.timesTransposed(columns, columns));
    }

    @Override
    public boolean isSmooth() {
        return smooth;
    }

    /** Returns the binding function with its Jacobian. The last one is kept, since scaling asks for it twice. */
    private Optional<BindingFunction.Value> differentiated(double[] parameters) {
        if (!Arrays.equals(parameters, lastPoint)) {
            lastValue = binding.at(new Simulation(parameters, draws, smoothing, true))
                    .orElse(null);
            lastPoint = parameters.clone();
        }
        return Optional.ofNullable(lastValue);
    }

    private double loss(BindingFunction.Value value) {
        double loss = distance.loss(value.binding().values());
        return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : loss;
    }
}
