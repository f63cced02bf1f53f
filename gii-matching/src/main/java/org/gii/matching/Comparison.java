package org.gii.matching;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Unsolvable;
import org.gii.api.plugin.PluginException;

/** Statistics of simulated data beside those of the observed data: all that the search knows of a model. */
interface Comparison {
    /** Returns the number of statistics. */
    int size();

    /** Returns how much one simulation holds. */
    SampleShape shape();

    /** Returns the simulated less the observed statistics at each point, on common draws; NaN where the model has no solution. */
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
            return Collections.nCopies(points.size(), undefined()).toArray(double[][]::new);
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

    /** Simulates some points together or, if the model has no solution at one, singly, so that only that one is NaN. */
    default double[][] whereSolvable(List<double[]> points, Function<List<double[]>, double[][]> simulate) {
        try {
            return simulate.apply(points);
        } catch (Unsolvable somewhere) {
            return points.stream()
                    .map(point -> points.size() == 1 ? undefined() : whereSolvable(List.of(point), simulate)[0])
                    .toArray(double[][]::new);
        }
    }

    private double[] undefined() {
        double[] undefined = new double[size()];
        Arrays.fill(undefined, Double.NaN);
        return undefined;
    }

    default double[] gap(double[] point, Draws draws) {
        return gaps(List.of(point), draws)[0];
    }
}
