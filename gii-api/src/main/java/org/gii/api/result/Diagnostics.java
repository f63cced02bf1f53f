package org.gii.api.result;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How well a model fits and how the estimate came about. An estimator fills in the parts that apply to it. */
public final class Diagnostics implements Serializable {
    /** No diagnostics: the value to which the {@code with} methods add. */
    public static final Diagnostics NONE = new Diagnostics();

    private static final long serialVersionUID = 1;

    // Assigned only while a with-method makes its copy.
    private @Nullable ChiSquaredTest overidentification;
    private List<Statistic> statistics = List.of();
    private List<Double> simulationShares = List.of();
    private List<List<String>> unidentified = List.of();
    private List<LocalOptimum> optima = List.of();
    private List<Step> path = List.of();
    private List<Profile> profiles = List.of();
    private List<Interval> intervals = List.of();
    private List<Double> weightShifts = List.of();
    private List<Feature> features = List.of();

    /**
     * An auxiliary statistic in the data and in the fitted model.
     *
     * @param name what it measures
     * @param observed its value in the data
     * @param simulated its value in data simulated at the estimate
     * @param standardError the standard error of their difference at known parameters
     * @param sensitivity for each parameter, the change in its estimate, in its own standard errors, when the observed
     *     value rises by one standard error
     */
    public record Statistic(
            String name, double observed, double simulated, double standardError, List<Double> sensitivity)
            implements Serializable {
        /** Copies the list. */
        public Statistic {
            sensitivity = List.copyOf(sensitivity);
        }

        /** Returns the misfit in standard errors. */
        public double z() {
            return (observed - simulated) / standardError;
        }
    }

    /**
     * A local optimum that a search from several starts found.
     *
     * @param parameters the parameter values, in the order of the result
     * @param criterion the minimized criterion, which for maximum likelihood is minus the log-likelihood
     * @param starts the number of starts that led here
     */
    public record LocalOptimum(List<Double> parameters, double criterion, int starts) implements Serializable {
        /** Copies the list. */
        public LocalOptimum {
            parameters = List.copyOf(parameters);
        }
    }

    /**
     * A point on the optimizer's path.
     *
     * @param stage the part of the estimation to which it belongs; criteria of different stages do not compare
     * @param parameters the parameter values, in the order of the result
     * @param criterion the stage's criterion there
     */
    public record Step(String stage, List<Double> parameters, double criterion) implements Serializable {
        /** Copies the list. */
        public Step {
            parameters = List.copyOf(parameters);
        }
    }

    /**
     * The criterion along one parameter, with the others held at their estimates.
     *
     * @param parameter the parameter's name
     * @param values the values that it takes, in rising order
     * @param smoothed the criterion at each
     * @param unsmoothed the criterion without smoothing at each; empty if the estimator does not smooth
     */
    public record Profile(String parameter, List<Double> values, List<Double> smoothed, List<Double> unsmoothed)
            implements Serializable {
        /** Copies the lists. */
        public Profile {
            values = List.copyOf(values);
            smoothed = List.copyOf(smoothed);
            unsmoothed = List.copyOf(unsmoothed);
        }
    }

    /**
     * A 95% confidence interval from the criterion's profile. An end may be infinite, or a bound of the parameter.
     *
     * @param parameter the parameter's name
     * @param lower the lower end
     * @param upper the upper end
     */
    public record Interval(String parameter, double lower, double upper) implements Serializable {}

    /**
     * Something plain about the outcomes, in the data and in data simulated at the estimate. The estimator need not have
     * tried to match it.
     *
     * @param name what is measured, such as {@code share of union = 1}
     * @param axis what the points differ in, such as {@code period}
     * @param persistence whether it tells how an outcome carries over from period to period
     * @param points its values along the axis
     */
    public record Feature(String name, String axis, boolean persistence, List<Point> points) implements Serializable {
        /** Copies the list. */
        public Feature {
            points = List.copyOf(points);
        }

        /**
         * One value of a feature.
         *
         * @param label its place on the axis
         * @param observed its value in the data
         * @param simulated its value in the simulated data
         * @param standardError the standard error of their difference at known parameters
         */
        public record Point(String label, double observed, double simulated, double standardError)
                implements Serializable {
            /** Returns the misfit in standard errors. */
            public double z() {
                return (observed - simulated) / standardError;
            }
        }
    }

    private Diagnostics() {}

    /** Returns the test that the model reproduces all auxiliary statistics, if they outnumber the parameters. */
    public Optional<ChiSquaredTest> overidentification() {
        return Optional.ofNullable(overidentification);
    }

    /** Returns the auxiliary statistics, the worst fitted first. */
    public List<Statistic> statistics() {
        return statistics;
    }

    /** Returns, for each parameter, the share of its estimate's variance that is due to simulation. */
    public List<Double> simulationShares() {
        return simulationShares;
    }

    /** Returns the groups of parameters of which the fit cannot see some combination. */
    public List<List<String>> unidentified() {
        return unidentified;
    }

    /** Returns the distinct optima found from several starts, the best first. */
    public List<LocalOptimum> optima() {
        return optima;
    }

    /** Returns the optimizer's path. */
    public List<Step> path() {
        return path;
    }

    /** Returns the criterion along each parameter, if that was asked for. */
    public List<Profile> profiles() {
        return profiles;
    }

    /** Returns an interval for each parameter along which the criterion is far from quadratic, and for each ratio. */
    public List<Interval> intervals() {
        return intervals;
    }

    /**
     * Returns, for each parameter in the order of the result, how far its estimate would move under other weights on the
     * statistics: signed, and in its own standard errors. The list is empty if that was not measured.
     */
    public List<Double> weightShifts() {
        return weightShifts;
    }

    /** Returns shares, means, transitions and spells, observed against simulated. The engine adds them to a fit. */
    public List<Feature> features() {
        return features;
    }

    /** Returns these diagnostics with an over-identification test. */
    public Diagnostics withOveridentification(ChiSquaredTest test) {
        return copy(d -> d.overidentification = test);
    }

    /** Returns these diagnostics with auxiliary statistics, which it sorts. */
    public Diagnostics withStatistics(List<Statistic> compared) {
        Comparator<Statistic> worstFirst = Comparator.comparingDouble(s -> -Math.abs(s.z()));
        return copy(d -> d.statistics = compared.stream().sorted(worstFirst).toList());
    }

    /** Returns these diagnostics with the simulation shares. */
    public Diagnostics withSimulationShares(List<Double> shares) {
        return copy(d -> d.simulationShares = List.copyOf(shares));
    }

    /** Returns these diagnostics with the groups of parameters that are not identified. */
    public Diagnostics withUnidentified(List<List<String>> groups) {
        return copy(d -> d.unidentified = groups.stream().map(List::copyOf).toList());
    }

    /** Returns these diagnostics with the optima found. */
    public Diagnostics withOptima(List<LocalOptimum> found) {
        return copy(d -> d.optima = List.copyOf(found));
    }

    /** Returns these diagnostics with the optimizer's path. */
    public Diagnostics withPath(List<Step> steps) {
        return copy(d -> d.path = List.copyOf(steps));
    }

    /** Returns these diagnostics with the criterion's profiles. */
    public Diagnostics withProfiles(List<Profile> curves) {
        return copy(d -> d.profiles = List.copyOf(curves));
    }

    /** Returns these diagnostics with intervals from the criterion's profile. */
    public Diagnostics withIntervals(List<Interval> found) {
        return copy(d -> d.intervals = List.copyOf(found));
    }

    /** Returns these diagnostics with the estimates' shifts under other weights. */
    public Diagnostics withWeightShifts(List<Double> shifts) {
        return copy(d -> d.weightShifts = List.copyOf(shifts));
    }

    /** Returns these diagnostics with features of the outcomes. */
    public Diagnostics withFeatures(List<Feature> compared) {
        return copy(d -> d.features = List.copyOf(compared));
    }

    private Diagnostics copy(Consumer<Diagnostics> change) {
        Diagnostics copy = new Diagnostics();
        copy.overidentification = overidentification;
        copy.statistics = statistics;
        copy.simulationShares = simulationShares;
        copy.unidentified = unidentified;
        copy.optima = optima;
        copy.path = path;
        copy.profiles = profiles;
        copy.intervals = intervals;
        copy.weightShifts = weightShifts;
        copy.features = features;
        change.accept(copy);
        return copy;
    }
}
