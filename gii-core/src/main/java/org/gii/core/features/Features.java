package org.gii.core.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.result.Diagnostics.Feature;

/** Compares the data with data simulated at an estimate, for any model and estimator. */
public final class Features {
    /** What the progress reports call this work. */
    public static final String ACTIVITY = "comparing with the data";

    /** About this many simulated cells cost a few percent of a small fit. */
    private static final int CELLS = 200_000;

    /** With this many simulations, their noise adds only 2.5% to a standard error. */
    private static final int MOST_SIMULATIONS = 20;

    /** Each simulation repeats the set-up step of a model's own code, which may solve a dynamic program. */
    private static final int MOST_SIMULATIONS_OF_CODE = 4;

    /** With these degrees of freedom in a standard error, a gap's z is close to normal. */
    private static final int DEGREES_OF_FREEDOM = 40;

    /** The number of the first simulation, far beyond those to which an estimator has fitted. */
    private static final int FIRST_SIMULATION = 1 << 30;

    /** Two rows of charts for each outcome of a cross-section. */
    private static final int MOST_BY_COVARIATE = 8;

    private Features() {}

    /**
     * Returns the features of every outcome; none if an estimate is not a number.
     *
     * @param runsCode whether the model calls code of its own
     */
    public static List<Feature> of(Estimation estimation, double[] estimates, boolean runsCode) {
        if (!Arrays.stream(estimates).allMatch(Double::isFinite)) {
            return List.of();
        }
        estimation.announce(ACTIVITY);
        Panel panel = estimation.sample().panel();
        List<Subject> subjects = estimation.sample().outcomes().stream()
                .filter(outcome -> !outcome.explainedPeriods().isEmpty())
                .map(outcome -> Subject.of(outcome, estimation.sample()))
                .toList();
        List<Expr> expressions = subjects.stream()
                .flatMap(subject -> subject.expressions().stream())
                .toList();
        Batches batches = new Batches(panel, subjects);
        double[][][] observed = batches.sums(
                estimation.compile(
                        expressions.stream().map(estimation::observed).toList()),
                new Simulation(estimates, Draws.of(1)));
        Statistics histories = estimation.compile(expressions);
        List<double[][][]> simulated = IntStream.range(0, simulations(panel, batches.count(), runsCode))
                .mapToObj(m -> batches.sums(histories, new Simulation(estimates, new Draws(FIRST_SIMULATION + m, 1))))
                .toList();

        List<Feature> features = new ArrayList<>();
        int next = 0;
        for (Subject subject : subjects) {
            List<Feature> own = new ArrayList<>();
            for (Tally tally : subject.tallies()) {
                int k = next++;
                Gaps gaps = new Gaps(
                        observed[k], simulated.stream().map(sums -> sums[k]).toList());
                tally.curves().stream()
                        .map(gaps::of)
                        .filter(feature -> !feature.points().isEmpty())
                        .forEach(own::add);
            }
            features.addAll(subject.byCovariate() ? important(own) : own);
        }
        return features;
    }

    private static int simulations(Panel panel, int batches, boolean runsCode) {
        long affordable = Math.min(
                CELLS / ((long) panel.units() * panel.periods()),
                runsCode ? MOST_SIMULATIONS_OF_CODE : MOST_SIMULATIONS);
        int needed = 1 + (DEGREES_OF_FREEDOM + batches - 1) / batches;
        return (int) Math.max(affordable, needed);
    }

    /** Keeps, in their order, the worst fitted feature and those that vary most with their covariates in the data. */
    private static List<Feature> important(List<Feature> all) {
        // A covariate and its square often make the same groups.
        Map<List<Double>, Feature> byValues = new LinkedHashMap<>();
        all.forEach(feature -> byValues.putIfAbsent(
                feature.points().stream()
                        .flatMap(point -> Stream.of(point.observed(), point.simulated()))
                        .toList(),
                feature));
        Collection<Feature> features = byValues.values();
        List<Feature> kept = new ArrayList<>();
        features.stream().max(Comparator.comparingDouble(Features::worstGap)).ifPresent(kept::add);
        features.stream()
                .sorted(Comparator.comparingDouble(Features::variation).reversed())
                .filter(feature -> !feature.equals(kept.get(0)))
                .limit(MOST_BY_COVARIATE - 1)
                .forEach(kept::add);
        return features.stream().filter(kept::contains).toList();
    }

    private static double worstGap(Feature feature) {
        return feature.points().stream()
                .mapToDouble(point -> Math.abs(point.z()))
                .max()
                .orElseThrow();
    }

    /** Returns the χ² statistic for the hypothesis that the observed values are all the same. */
    private static double variation(Feature feature) {
        List<Feature.Point> points = feature.points();
        double mean = points.stream()
                        .mapToDouble(point -> point.observed() / StrictMath.pow(point.standardError(), 2))
                        .sum()
                / points.stream()
                        .mapToDouble(point -> 1 / StrictMath.pow(point.standardError(), 2))
                        .sum();
        return points.stream()
                .mapToDouble(point -> StrictMath.pow((point.observed() - mean) / point.standardError(), 2))
                .sum();
    }
}
