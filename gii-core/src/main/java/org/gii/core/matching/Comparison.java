package org.gii.core.matching;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.plugin.PluginException;

/** Statistics of simulated data beside those of the observed data: all that the search knows of a model. */
interface Comparison {
    /** Returns the number of statistics. */
    int size();

    /** Returns how much one simulation holds. */
    SampleShape shape();

    /** Returns the simulated less the observed statistics at each point, on common draws. */
    double[][] gaps(List<double[]> points, Draws draws);

    /** Returns the covariance that the model implies for the observed statistics, given the covariates. */
    double[][] covariance(double[] point, Draws draws);

    /** Returns the {@link Disturbances} from a point to each of some others. */
    double[] disturbances(double[] point, List<double[]> others);

    /** Returns the gaps at points that only explore, all NaN if the model's own code fails at one of them. */
    default double[][] gapsIfAny(List<double[]> points, Draws draws) {
        try {
            return gaps(points, draws);
        } catch (PluginException outOfRange) {
            double[] undefined = new double[size()];
            Arrays.fill(undefined, Double.NaN);
            return Collections.nCopies(points.size(), undefined).toArray(double[][]::new);
        }
    }

    /** Returns the covariance at such a point, if the model is a number there. */
    default Optional<double[][]> covarianceIfAny(double[] point, Draws draws) {
        try {
            return Optional.of(covariance(point, draws));
        } catch (InputException | PluginException outOfRange) {
            return Optional.empty();
        }
    }

    default double[] gap(double[] point, Draws draws) {
        return gaps(List.of(point), draws)[0];
    }
}
