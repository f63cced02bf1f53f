package org.gii.core.features;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The mean and the spread of a number in each group. A group's sums are of the powers 0, 1 and 2. */
record MeanCurves(String outcome, Grouping grouping) implements Tally {
    private static final int POWERS = 3;

    @Override
    public int size() {
        return POWERS * grouping.labels().size();
    }

    @Override
    public void add(OutcomePath history, double weight, double[] sums) {
        for (int t = 0; t < history.periods(); t++) {
            int group = history.counts(t) ? grouping.rule().group(history, t) : -1;
            if (group >= 0) {
                double value = history.value(t);
                sums[POWERS * group] += weight;
                sums[POWERS * group + 1] += weight * value;
                sums[POWERS * group + 2] += weight * value * value;
            }
        }
    }

    @Override
    public List<Curve> curves() {
        return List.of(
                curve("mean", at -> sums -> sums[at + 1] / sums[at]),
                curve(
                        "standard deviation",
                        at -> sums -> Math.sqrt(sums[at + 2] / sums[at] - StrictMath.pow(sums[at + 1] / sums[at], 2))));
    }

    private Curve curve(String statistic, IntFunction<ToDoubleFunction<double[]>> fromSumsAt) {
        return new Curve(
                statistic + " of " + outcome,
                grouping.axis(),
                grouping.persistence(),
                IntStream.range(0, grouping.labels().size())
                        .mapToObj(group -> new Measure(
                                grouping.labels().get(group), POWERS * group, false, fromSumsAt.apply(POWERS * group)))
                        .toList());
    }
}
