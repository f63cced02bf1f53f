package org.gii.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gii.api.estimator.Estimation;
import org.gii.api.model.Parameter;
import org.gii.api.result.Diagnostics;

/** The criterion along each parameter, for a report. */
final class Profiles {
    private static final int POINTS_A_SIDE = 10;
    private static final double STANDARD_ERRORS = 3;

    private Profiles() {}

    static List<Diagnostics.Profile> of(
            Estimation estimation, double[] point, double[][] covariance, List<ToDoubleFunction<double[]>> criteria) {
        estimation.announce("profiles");
        List<Diagnostics.Profile> profiles = new ArrayList<>();
        for (int j = 0; j < point.length; j++) {
            Parameter parameter = estimation.parameters().get(j);
            double step = STANDARD_ERRORS * Math.sqrt(covariance[j][j]) / POINTS_A_SIDE;
            List<Double> values = new ArrayList<>();
            List<Double> smooth = new ArrayList<>();
            List<Double> rough = new ArrayList<>();
            for (int i = -POINTS_A_SIDE; i <= POINTS_A_SIDE && step > 0; i++) {
                double[] moved = point.clone();
                moved[j] += i * step;
                if (parameter.bounds().contains(moved[j])) {
                    values.add(moved[j]);
                    smooth.add(criteria.get(0).applyAsDouble(moved));
                    criteria.stream().skip(1).forEach(unsmoothed -> rough.add(unsmoothed.applyAsDouble(moved)));
                }
            }
            profiles.add(new Diagnostics.Profile(parameter.name(), values, smooth, rough));
        }
        return profiles;
    }
}
