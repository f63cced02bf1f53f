package org.gii.optim;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;

/** A function that remembers where it was evaluated. */
record Recording(SmoothObjective function, List<double[]> points) implements SmoothObjective {
    Recording(SmoothObjective function) {
        this(function, new ArrayList<>());
    }

    @Override
    public double value(double[] point) {
        points.add(point);
        return function.value(point);
    }

    @Override
    public Slope slope(double[] point) {
        points.add(point);
        return function.slope(point);
    }
}
