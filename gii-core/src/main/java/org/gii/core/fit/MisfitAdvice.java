package org.gii.core.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Diagnostics.Feature;
import org.gii.matching.WeightShifts;

/**
 * What a rejection by the over-identification test, or a large shift under other weights, means in plain words. The test rejects on nearly all real data, so
 * this never makes a fit untrusted.
 *
 * @param matters whether the estimates depend on the weights, which makes the text a warning and not a note
 */
record MisfitAdvice(boolean matters, String text) {
    /** A true model is told that it misfits once in a hundred fits. */
    private static final double LEVEL = 0.01;

    /** In standard errors. Chance takes the worst of a hundred points this far in about one fit of a hundred. */
    private static final double CLEARLY_OFF = 4;

    private record Gap(Feature feature, Feature.Point point) {}

    /**
     * Returns the judgement if the test rejects, or an estimate depends much on the weights.
     *
     * @param parameters the names of the estimates
     * @param trusted whether the fit passed the other checks, without which nothing reassuring is said
     */
    static Optional<MisfitAdvice> of(
            Diagnostics diagnostics, List<String> parameters, boolean trusted, Remedies remedies) {
        List<Double> shifts = diagnostics.weightShifts();
        Optional<Integer> moved = IntStream.range(0, shifts.size())
                .filter(j -> !shifts.get(j).isNaN())
                .filter(j -> diagnostics.unidentified().stream().noneMatch(group -> group.contains(parameters.get(j))))
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(shifts.get(j))));
        Optional<String> large = moved.filter(j -> Math.abs(shifts.get(j)) >= WeightShifts.LARGE)
                .map(j -> "other weights on the statistics would " + (shifts.get(j) > 0 ? "raise " : "lower ")
                        + parameters.get(j) + " by " + size(shifts.get(j)) + ".");
        boolean rejected = diagnostics
                .overidentification()
                .filter(test -> test.pValue() < LEVEL)
                .isPresent();
        if (!rejected && large.isEmpty()) {
            return Optional.empty();
        }
        Optional<Gap> gap = worstGap(diagnostics.features());
        List<String> sentences = Stream.of(
                        rejected
                                ? Optional.of(String.format(
                                        Locale.ROOT,
                                        "The over-identification test rejects the model at the %.0f%% level.",
                                        100 * LEVEL))
                                : large.map(
                                        text -> "The model may be wrong: " + text + " Chance alone seldom does that."),
                        gap.map(MisfitAdvice::missed).or(() -> worstStatistic(diagnostics)),
                        large.map(text -> "This matters: " + text)
                                .or(() -> moved.filter(j -> trusted)
                                        .map(j -> small(shifts.get(j), untold(shifts, parameters), remedies)))
                                .filter(text -> rejected),
                        advice(
                                remedies,
                                gap.filter(worst -> worst.feature().persistence())
                                        .isPresent()))
                .flatMap(Optional::stream)
                .toList();
        return Optional.of(new MisfitAdvice(large.isPresent(), String.join(" ", sentences)));
    }

    private static Optional<Gap> worstGap(List<Feature> features) {
        return features.stream()
                .flatMap(feature -> feature.points().stream().map(point -> new Gap(feature, point)))
                .filter(gap -> Math.abs(gap.point().z()) > CLEARLY_OFF)
                .max(Comparator.comparingDouble(gap -> Math.abs(gap.point().z())));
    }

    private static String missed(Gap gap) {
        return "What it misses most is the " + gap.feature().name() + " ("
                + gap.feature().axis() + ": " + gap.point().label() + "), which is "
                + values(gap.point().observed(), gap.point().simulated());
    }

    private static Optional<String> worstStatistic(Diagnostics diagnostics) {
        return diagnostics.statistics().stream()
                .filter(statistic -> !Double.isNaN(statistic.z()))
                .findFirst()
                .map(worst -> (diagnostics.features().isEmpty()
                                ? "The worst statistic, "
                                : "No plain feature of the data is clearly missed; the worst auxiliary statistic, ")
                        + worst.name() + ", is " + values(worst.observed(), worst.simulated()));
    }

    private static String values(double observed, double simulated) {
        return String.join(" in the data and ", Figures.pair(observed, simulated)) + " in the model.";
    }

    private static String size(double shift) {
        return String.format(Locale.ROOT, "%.1f standard errors", Math.abs(shift));
    }

    private static List<String> untold(List<Double> shifts, List<String> parameters) {
        return IntStream.range(0, shifts.size())
                .filter(j -> shifts.get(j).isNaN())
                .mapToObj(parameters::get)
                .toList();
    }

    /** A small shift is called harmless only if it is known for every estimate, and the model was computed exactly. */
    private static String small(double shift, List<String> untold, Remedies remedies) {
        if (!untold.isEmpty()) {
            return "The statistics are too noisy to tell whether this matters for " + String.join(", ", untold) + ".";
        }
        return remedies.approximations().isEmpty()
                ? "This hardly matters for the estimates: other weights on the statistics would move none by more than "
                        + size(shift) + "."
                : "Other weights on the statistics would move no estimate by more than " + size(shift)
                        + ". But the dynamic program is solved only approximately, and that error, which is not measured, may cause the misfit and bias the estimates.";
    }

    private static Optional<String> advice(Remedies remedies, boolean persistence) {
        List<String> steps = new ArrayList<>(remedies.approximations());
        if (persistence && !remedies.errors().isEmpty()) {
            steps.add("adding \"" + String.join("\" or \"", remedies.errors()) + "\" to model.errors");
        }
        if (remedies.likelihood()) {
            steps.add("--method sml for a second opinion, if it can fit this model");
        }
        return steps.isEmpty() ? Optional.empty() : Optional.of("Try " + String.join(", or ", steps) + ".");
    }
}
